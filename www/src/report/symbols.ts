// The model's own names as formulas.

import { splitName } from "../shared/names.js";
import type { NameTree } from "../shared/notation.js";
import type { Typeset } from "../shared/results.js";
import * as math from "./formula.js";

/** The name that results spell as `name`. */
export function nameIn({ names }: Typeset, name: string): NameTree {
  const { family, groups } = splitName(name);
  // A name may be `constructor`, which every object has.
  const tree = (Object.hasOwn(names, family) && names[family]) || math.name(family);
  return groups === undefined ? tree : { ...tree, groups: groups.split(", ") };
}

export function namesIn(typeset: Typeset, names: readonly string[]): NameTree[] {
  return names.map((name) => nameIn(typeset, name));
}

/** Whether any compartment has an index. */
export function hasGroups({ written }: Typeset): boolean {
  return written?.equations.some(({ left }) => left.name.kind === "indexed") ?? false;
}
