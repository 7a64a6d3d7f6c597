import type { Input } from "../shared/results.js";

/**
 * The inputs in the order in which they are offered: those that the model gives a range come first.
 */
export function rangedFirst<Item extends Input>(inputs: readonly Item[]): Item[] {
  return [...inputs].sort((a, b) => Number(!a.range) - Number(!b.range));
}
