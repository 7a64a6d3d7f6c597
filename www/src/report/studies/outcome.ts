// The outcome that a heat map and an uncertainty analysis measure in each of their runs.

import type { Locale } from "../../i18n/locale.js";
import { PERIODIC } from "../../i18n/phrases/periodic.js";
import { UNCERTAINTY } from "../../i18n/phrases/uncertainty.js";
import { plainName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Measure, OutcomeOptions } from "../../shared/results.js";
import type { Subject } from "../subject.js";
import { shownCompartment } from "../subject.js";

export const DEFAULT_MEASURE = "peak";
/** Six digits are far more than a colour or a band can show. */
const ENSEMBLE_TOLERANCE = 1e-6;

/** A study that has a period is of the periodic number. */
export function r0Name({ translate }: Locale, period: number | null): string {
  return translate(period === null ? UNCERTAINTY.r0 : PERIODIC.name);
}

export function measureName(
  subject: Subject,
  locale: Locale,
  measure: Measure,
  period: number | null = null,
): string {
  if (measure === "r0") return r0Name(locale, period);
  const name = plainName(shownCompartment(subject)?.symbol ?? "");
  return locale.translate(UNCERTAINTY[measure], { name });
}

/**
 * The values that a study varies itself are left out, so moving their sliders starts no new run.
 */
export function outcomeRequest(
  subject: Subject,
  varied: readonly string[],
): [string, OutcomeOptions] {
  const { settings } = subject;
  const set = new Map([...settings.set].filter(([key]) => !varied.includes(key)));
  const [text, values] = requestOf(subject.text, { ...settings, set });
  const options = {
    ...values,
    until: settings.until,
    rtol: ENSEMBLE_TOLERANCE,
    outcome: settings.measure ?? DEFAULT_MEASURE,
    compartment: shownCompartment(subject)?.name ?? "",
  };
  return [text, options];
}
