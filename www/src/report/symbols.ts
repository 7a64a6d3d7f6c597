// The model's own names as formulas.

import type { NameTree } from "../shared/notation.js";
import type { Typeset } from "../shared/results.js";
import * as math from "./formula.js";

/** The name that results spell as `name`. */
export function nameIn({ names }: Typeset, name: string): NameTree {
  return names[name] ?? math.name(name);
}

export function namesIn(typeset: Typeset, names: readonly string[]): NameTree[] {
  return names.map((name) => nameIn(typeset, name));
}

export function hasGroups({ equations }: Typeset): boolean {
  return Object.keys(equations).some((name) => name.includes("["));
}
