// Times and dates, as a language writes them.

import type { Axis } from "../shared/chart-spec.js";
import type { Language, Phrase } from "../shared/language.js";
import type { ModelTime } from "../shared/results.js";
import type { Locale } from "./locale.js";
import { COMMON } from "./phrases/common.js";

const MS_PER_DAY = 86_400_000;
/** In days. It keeps a time that rounding has left just short of midnight on the right date. */
const MIDNIGHT_MARGIN = 1e-9;

const UNITS: readonly Phrase[] = [
  ["days", "hari"],
  ["weeks", "minggu"],
  ["months", "bulan"],
  ["years", "tahun"],
  ["hours", "jam"],
];

/** A format is slow to make, and the legend needs one at every move of the pointer. */
const dateFormats: Partial<Record<Language, Intl.DateTimeFormat>> = {};

export function unitName({ translate }: Locale, typed: string): string {
  const known = UNITS.find(([plural, indonesian]) =>
    [plural, plural.slice(0, -1), indonesian].includes(typed),
  );
  return known ? translate(known) : typed;
}

/** The days from 1970 at t = 0 and the days in one unit, for a model that has a calendar. */
export function calendarOf({ origin, days }: ModelTime): Axis["dates"] {
  return origin === null || days === null ? undefined : { origin, days };
}

function dateOf(t: number, span: ModelTime): Date | undefined {
  const calendar = calendarOf(span);
  if (!calendar) return undefined;
  const date = new Date((calendar.origin + t * calendar.days + MIDNIGHT_MARGIN) * MS_PER_DAY);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** A time as a date to read, if the model has a calendar. */
export function dateAt({ language }: Locale, t: number, span: ModelTime): string | undefined {
  const date = dateOf(t, span);
  if (!date) return undefined;
  dateFormats[language] ??= new Intl.DateTimeFormat(language === "id" ? "id" : "en-GB", {
    dateStyle: "medium",
    timeZone: "UTC",
  });
  return dateFormats[language].format(date);
}

/** A time as YYYY-MM-DD, or as nothing if it has no date. */
export function isoDateAt(t: number, span: ModelTime): string {
  return dateOf(t, span)?.toJSON().slice(0, "YYYY-MM-DD".length) ?? "";
}

/** "t = 52.3 days", with the date if there is one. */
export function moment(locale: Locale, t: number, span: ModelTime): string {
  const unit = span.unit ? ` ${unitName(locale, span.unit)}` : "";
  const date = dateAt(locale, t, span);
  return `t = ${locale.number(t)}${unit}${date ? ` (${date})` : ""}`;
}

export function timeTitle(locale: Locale, { unit }: ModelTime): string {
  const time = locale.translate(COMMON.time);
  return unit ? `${time} (${unitName(locale, unit)})` : time;
}

/** The axis of time for a chart: dates if the model has a calendar. */
export function timeAxisOf(locale: Locale, span: ModelTime): Axis {
  const dates = calendarOf(span);
  if (dates) return { tight: true, dates, title: locale.translate(COMMON.date) };
  return { tight: true, title: timeTitle(locale, span) };
}
