// The compartments that the equilibria leave out.

import type { Stability } from "#library/types.js";
import { familyKey } from "../shared/names.js";

/** Their names. A family that is left out whole is named once. */
export function talliesByFamily({ tallies, compartments }: Stability): string[] {
  const kept = new Set(compartments.map(familyKey));
  return [...new Set(tallies.map((name) => (kept.has(familyKey(name)) ? name : familyKey(name))))];
}
