// What newer browsers have as methods of an array: at(-1), with and toSpliced.

export function lastOf<Item>(items: ArrayLike<Item>): Item | undefined {
  return items[items.length - 1];
}

/** A copy in which the item at one place has given way to the others, or to nothing. */
export function spliced<Item>(items: readonly Item[], place: number, ...others: Item[]): Item[] {
  return [...items.slice(0, place), ...others, ...items.slice(place + 1)];
}
