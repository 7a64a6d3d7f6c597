// What the studies say of the periodic R0.

import type { Diagnostic, R0 } from "#library/types.js";
import type { Locale } from "../i18n/locale.js";
import { periodText } from "../i18n/period.js";
import { PERIODIC } from "../i18n/phrases/periodic.js";
import type { ModelTime } from "../shared/results.js";
import type { Block } from "./blocks.js";
import { paragraph, sentence } from "./blocks.js";
import * as math from "./formula.js";

/** What an R0 leaves out of its model, or why it is not the periodic one. */
const LEFT_OUT =
  /^(time-dependent|repeat-left-out|trigger-left-out|trigger-at-start|not-periodic-|no-periodic-r0-|periodic-)/;

/** The number that decides whether the disease spreads. */
export function decidingR0({ periodic, value }: R0): number {
  return periodic?.value ?? value;
}

export function isAboutWhatR0LeavesOut({ code }: Diagnostic): boolean {
  return LEFT_OUT.test(code);
}

/** Whether a warning says that seasons or pulses are left out. */
export function isAboutRepeating({ code }: Diagnostic): boolean {
  return code === "time-dependent" || code === "repeat-left-out";
}

/** Says that a study is of the periodic number, if it has a period. */
export function periodicNote(locale: Locale, period: number | null, time: ModelTime): Block[] {
  if (period === null) return [];
  const gaps = { R0: math.R0, period: periodText(locale, period, time) };
  return [paragraph(sentence(locale, PERIODIC.inStudy, gaps))];
}

/** Says which of some named runs show the periodic number. */
export function periodicRunsNote(
  { translate }: Locale,
  runs: readonly { name: string; isPeriodic: boolean }[],
): Block[] {
  const names = runs.filter(({ isPeriodic }) => isPeriodic).map(({ name }) => name);
  if (names.length === 0) return [];
  if (names.length === runs.length) return [paragraph(translate(PERIODIC.inEveryRun))];
  return [paragraph(translate(PERIODIC.inRuns, { names: names.join("; ") }))];
}
