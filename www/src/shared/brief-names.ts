// A list of compartments in few words, where families would make it long.

import { byFamily, splitName } from "./names.js";
import type { Description, Input } from "./results.js";

/** It stands in a name for every group of an index: `I[old, ·]`. */
export const ANY_GROUP = "·";
/** So many members are listed before the dots. */
const MOST_MEMBERS = 3;

function groupsIn({ symbol }: Input): string[] {
  return splitName(symbol).groups?.split(", ") ?? [];
}

function briefMembers(model: Description, members: readonly [Input, ...Input[]]): string[] {
  const [first] = members;
  if (members.length === 1) return [first.symbol];

  const shared = groupsIn(first).map((group, index) =>
    members.every((member) => groupsIn(member)[index] === group) ? group : ANY_GROUP,
  );
  const slice = model.compartments.filter(
    (other) =>
      other.family === first.family &&
      groupsIn(other).every((group, index) => [group, ANY_GROUP].includes(shared[index] ?? "")),
  );
  if (slice.length === members.length) {
    return [`${splitName(first.symbol).family}[${shared.join(", ")}]`];
  }

  const symbols = members.map(({ symbol }) => symbol);
  return symbols.length > MOST_MEMBERS + 1 ? [...symbols.slice(0, MOST_MEMBERS), "…"] : symbols;
}

/** The symbols of the named compartments. A whole family is `E[·]`, and a slice `E[·, port]`. */
export function briefSymbols(model: Description, names: readonly string[]): string[] {
  const byName = new Map(model.compartments.map((compartment) => [compartment.name, compartment]));
  const named = names.flatMap((name) => byName.get(name) ?? []);
  // The result may be of an earlier text than the description.
  if (named.length < names.length) return [...names];
  return byFamily(named).flatMap((members) => briefMembers(model, members));
}
