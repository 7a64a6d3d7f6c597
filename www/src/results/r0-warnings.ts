// The warnings on R0 that the page words in places of their own.
import type { Diagnostic, R0 } from "#library/types.js";

/** R0 describes only a state that the population reaches in the end. */
const EXHAUSTED = ["susceptibles-run-out", "susceptibles-die-out", "only-in-the-end"];
/** The list of the things that spread says as much. */
const SPREADING = ["also-spreads", "several-infections", "chosen-by-names"];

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
