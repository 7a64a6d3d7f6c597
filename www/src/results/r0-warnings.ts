// The warnings on R0 that the page words in places of their own.
import type { Diagnostic, R0 } from "#library/types.js";
import { isUndecided } from "../report/remarks.js";

/** R0 describes only a state that the population reaches in the end. */
const EXHAUSTED = ["susceptibles-run-out", "susceptibles-die-out", "only-in-the-end"];
/** The list of the things that spread says as much. */
const SPREADING = ["also-spreads", "several-infections", "chosen-by-names"];
/** These speak only of the model with its rates held still, which the periodic R0 does not. */
const AT_FIXED_RATES = [
  ...EXHAUSTED,
  "time-dependent",
  "repeat-left-out",
  "population-mismatch",
  "proportions-only",
  "not-at-rest",
  "r0-disagrees",
  "r0-rises-with-population",
  "unstable-without-disease",
];
/** The reasons why a model with seasons or pulses has no periodic R0. */
const NOT_PERIODIC = /^not?-periodic-/;

/** The warnings that hold for the number in the headline. */
export function standingWarnings(r0: R0 | undefined): Diagnostic[] {
  return r0?.warnings.filter(({ code }) => !(r0.periodic && AT_FIXED_RATES.includes(code))) ?? [];
}

/** Whether that number leaves it open if the disease spreads. */
export function isOpenQuestion(r0: R0): boolean {
  const warnings = standingWarnings(r0);
  return isUndecided({ ...r0, warnings }) || warnings.some(({ code }) => NOT_PERIODIC.test(code));
}

export function exhaustion({ warnings }: R0): Diagnostic | undefined {
  return warnings.find(({ code }) => EXHAUSTED.includes(code));
}

export function isChosenByNames({ warnings }: R0): boolean {
  return warnings.some(({ code }) => code === "chosen-by-names");
}

/** Whether the headline, or the list beneath it, already tells what a warning does. */
export function isInHeadline({ code }: Diagnostic): boolean {
  return EXHAUSTED.includes(code) || SPREADING.includes(code);
}
