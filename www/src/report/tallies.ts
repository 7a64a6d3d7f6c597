// The compartments that the equilibria leave out.

import type { Stability } from "#library/types.js";
import { splitName } from "../shared/names.js";

/** Their names. A family that is left out whole is named once. */
export function talliesByFamily({ tallies, compartments }: Stability): string[] {
  const familyOf = (name: string): string => splitName(name).family;
  const kept = new Set(compartments.map(familyOf));
  return [...new Set(tallies.map((name) => (kept.has(familyOf(name)) ? name : familyOf(name))))];
}
