import { computed } from "@preact/signals";
import type { TimeSpan } from "../shared/calls.js";
import type { Axis } from "../shared/chart-spec.js";
import { language, number, say, unitName } from "./language.js";

const DAY = 86_400_000;
const dateFormat = computed(
  () =>
    new Intl.DateTimeFormat(language.value === "id" ? "id" : "en-GB", {
      dateStyle: "medium",
      timeZone: "UTC",
    }),
);

/** The days from 1970 at t = 0 and the days in one unit, for a model that has a calendar. */
export function calendarOf({
  date,
  days,
  start,
}: TimeSpan): { origin: number; days: number } | undefined {
  return date && days ? { origin: Date.parse(date) / DAY - start * days, days } : undefined;
}

/** A time as a date, if the model has a calendar. */
export function dateAt(t: number, span: TimeSpan): string | undefined {
  const calendar = calendarOf(span);
  const date = calendar && new Date((calendar.origin + t * calendar.days + 1e-9) * DAY);
  if (!date || Number.isNaN(date.getTime())) return undefined;
  return dateFormat.value.format(date);
}

/** "t = 52.3 days", with the date if there is one. */
export function moment(t: number, span: TimeSpan): string {
  const date = dateAt(t, span);
  return `t = ${number(t)}${span.unit ? ` ${unitName(span.unit)}` : ""}${date ? ` (${date})` : ""}`;
}

export function timeTitle({ unit }: TimeSpan): string {
  return unit ? `${say("time")} (${unitName(unit)})` : say("time");
}

/** The day so many days from 1970, as YYYY-MM-DD. */
export function isoDate(days: number): string {
  return new Date((days + 1e-9) * DAY).toJSON()?.slice(0, 10) ?? "";
}

/** The axis of time for a chart: dates if the model has a calendar. */
export function timeAxisOf(span: TimeSpan): Axis {
  const dates = calendarOf(span);
  return dates
    ? { tight: true, dates, title: say("date") }
    : { tight: true, title: timeTitle(span) };
}
