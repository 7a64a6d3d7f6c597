// What the first screen and the report both say of a result.

import type { Equilibrium, R0, Routh } from "#library/types.js";
import type { Locale } from "../i18n/locale.js";
import { COMMON } from "../i18n/phrases/common.js";
import { moment } from "../i18n/time.js";
import { lastOf } from "../shared/lists.js";
import { plainName } from "../shared/names.js";
import type { Solution } from "./charts/solution.js";

/** With one of these warnings, R0's side of 1 says nothing sure about the disease-free state. */
const UNDECIDED = [
  "r0-disagrees",
  "unstable-without-disease",
  "leaves-empty-compartment",
  "r0-rises-with-population",
];

/** A longer sum of infected compartments is cut to its first few and dots. */
const MOST_INFECTED_NAMES = 8;
const LEADING_INFECTED_NAMES = 3;

export function isUndecided({ warnings }: R0): boolean {
  return warnings.some(({ code }) => UNDECIDED.includes(code));
}

/** Why an equilibrium has its verdict. */
export function stabilityReason({ translate, number }: Locale, equilibrium: Equilibrium): string {
  const { verdict, verdictAtFixedTotals, eigenvalues } = equilibrium;
  if (verdict === "stable") return translate(COMMON.whyStable);
  if (verdict === "unstable") {
    return translate(COMMON.whyUnstable, { value: number(eigenvalues[0]?.re ?? 0) });
  }
  return translate(verdictAtFixedTotals === "stable" ? COMMON.whyConserved : COMMON.whyMarginal);
}

/** The special cases that a Routh table met, and its changes of sign. */
export function routhRemarks({ translate }: Locale, { cases, signChanges }: Routh): string[] {
  return [
    ...cases.map(({ kind, row }) => translate(COMMON[kind], { row: row + 1 })),
    translate(COMMON.signChanges, { count: signChanges }),
  ];
}

/** The level of infection below which an outbreak has ended. */
export function outbreakLevel({ translate, number }: Locale, threshold: number): string {
  return threshold === 1 ? translate(COMMON.onePerson) : number(threshold, 3);
}

/** When the outbreak ends, if the model has one. */
export function outbreakRemark(locale: Locale, { run, description }: Solution): string {
  const { outbreak } = run;
  if (!outbreak) return "";

  const infected = description.compartments.filter((compartment) => compartment.infected);
  let names = infected.map(({ symbol }) => plainName(symbol));
  if (names.length > MOST_INFECTED_NAMES) names = [...names.slice(0, LEADING_INFECTED_NAMES), "…"];
  // A short sum is kept on one line.
  const plus = names.length > 2 ? " + " : "\u00a0+\u00a0";
  const gaps = {
    names: names.join(plus),
    level: outbreakLevel(locale, outbreak.threshold),
    moment: moment(locale, outbreak.end ?? lastOf(run.t) ?? 0, description.time),
  };

  if (!outbreak.began) return locale.translate(COMMON.outbreakNever, gaps);
  return locale.translate(
    outbreak.end === null ? COMMON.outbreakGoesOn : COMMON.outbreakEnds,
    gaps,
  );
}
