// Small operations on arrays. The first two are methods in browsers newer than the oldest that
// Wabah runs in, as `at(-1)`, `with` and `toSpliced`.

export function lastOf<Item>(items: ArrayLike<Item>): Item | undefined {
  return items[items.length - 1];
}

/** A copy in which the item at `index` has given way to the `others`, or to nothing. */
export function spliced<Item>(items: readonly Item[], index: number, ...others: Item[]): Item[] {
  return [...items.slice(0, index), ...others, ...items.slice(index + 1)];
}

export function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The items in order, in groups of at most `size`. */
export function groupsOf<Item>(items: readonly Item[], size: number): Item[][] {
  const groups: Item[][] = [];
  for (let start = 0; start < items.length; start += size) {
    groups.push(items.slice(start, start + size));
  }
  return groups;
}

/** The same for a list in the state, which is left out of a link when it is empty. */
export function splicedOrNone<Item>(
  items: readonly Item[],
  index: number,
  ...others: Item[]
): Item[] | undefined {
  const changed = spliced(items, index, ...others);
  return changed.length > 0 ? changed : undefined;
}

/** A copy with the item, or without it. */
export function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

/** The members of a union, in the order given. It does not compile if one is left out. */
export function everyOne<Word extends string>(members: Record<Word, unknown>): readonly Word[] {
  return Object.keys(members) as Word[];
}
