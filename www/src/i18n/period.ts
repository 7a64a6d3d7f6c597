// The length of a period, as a language writes it.

import type { ModelTime } from "../shared/results.js";
import type { Locale } from "./locale.js";
import { unitName } from "./time.js";

/** Enough for 365.25 days. */
const DIGITS = 6;

/** "365 days" or "1 year", or the number alone if the model names no unit. */
export function periodText(locale: Locale, period: number, time: ModelTime | undefined): string {
  const length = locale.number(period, DIGITS);
  if (!time?.unit) return length;
  const unit = unitName(locale, time.unit);
  const isSingular = length === "1" && locale.language === "en";
  return `${length}\u00a0${isSingular ? unit.replace(/s$/, "") : unit}`;
}
