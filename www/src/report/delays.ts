// What the first screen and the report both say of an equilibrium with delays.

import type { Equilibrium } from "#library/types.js";
import type { Locale } from "../i18n/locale.js";
import { DELAYS } from "../i18n/phrases/delays.js";

/** Why it has its verdict. */
export function delayedReason({ translate, number }: Locale, equilibrium: Equilibrium): string {
  const { verdict, verdictAtFixedTotals, eigenvalues } = equilibrium;
  if (verdict === "stable") return translate(DELAYS.whyStable);
  if (verdict === "unstable") {
    return translate(DELAYS.whyUnstable, { value: number(eigenvalues[0]?.re ?? 0) });
  }
  return translate(verdictAtFixedTotals === "stable" ? DELAYS.whyConserved : DELAYS.whyMarginal);
}
