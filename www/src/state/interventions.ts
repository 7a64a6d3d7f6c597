import { spliced } from "../shared/lists.js";
import type { Intervention } from "./state.js";

/** A number with no decimal mark, which every model's convention reads alike: 60.5 is 605e-1. */
function literal(value: number): string {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return Number.isSafeInteger(value)
    ? String(value)
    : `${whole}${fraction}e${Number(exponent) - fraction.length}`;
}

/** The model's text with a timed change for each intervention. A link's name cannot bring in any other line. */
export function withInterventions(
  text: string,
  interventions: readonly Intervention[] = [],
): string {
  const lines = interventions.map(
    ([time, name, value]) =>
      `at ${literal(time)}: ${name.replace(/[^\p{L}\p{M}\p{N}_]/gu, "_")} = ${literal(value)}`,
  );
  return [text, ...lines].join("\n");
}

/** The list with one changed, or with nothing in its place. */
export function replacing<Item>(
  items: readonly Item[],
  at: number,
  item?: Item,
): Item[] | undefined {
  const changed = item === undefined ? spliced(items, at) : spliced(items, at, item);
  return changed.length > 0 ? changed : undefined;
}
