// From the columns of a table to observations in the model's time.

import type { Column, Table } from "#library/data-types.js";
import { calendarOf } from "../i18n/time.js";
import type { TimeSpan } from "../shared/calls.js";
import { lastOf } from "../shared/lists.js";
import type { Data } from "../state/state.js";

export const COUNTS = ["current", "new", "cumulative"] as const;
export const REPEATS = ["keep", "sum", "latest"] as const;

export interface Mapped {
  column: string;
  counts: (typeof COUNTS)[number];
  formula: string;
}

export interface Mapping {
  /** The column of times; none if each row is one unit later. */
  time: string;
  /** The model's time at the first row, in place of the usual one. */
  firstAt?: number;
  repeats: (typeof REPEATS)[number];
  /** Whether missing days are gaps. Otherwise a new count covers all the days since the row before. */
  daily?: boolean;
  series: Mapped[];
}

const DAYS_IN = {
  month: 30.4375,
  bulan: 30.4375,
  year: 365.25,
  tahun: 365.25,
  hour: 1 / 24,
  jam: 1 / 24,
};

export function numbersOf(table: Table, name: string): (number | null)[] {
  const column = table.columns.find((one) => one.name === name);
  return column?.kind === "number" ? column.values : [];
}

export function neverFalls(table: Table, name: string): boolean {
  const known = numbersOf(table, name).flatMap((value) => value ?? []);
  const falls = known.filter((value, at) => value < (known[at - 1] ?? value)).length;
  return known.length >= 10 && falls <= 0.01 * known.length && known[0] !== lastOf(known);
}

/** Each row's time. Dates follow the model's calendar if it has one; otherwise the first is at its start. */
export function timesOf(
  table: Table,
  { time, firstAt }: Mapping,
  span: TimeSpan,
): { times: (number | null)[]; day: number } {
  const column: Column | undefined = table.columns.find(({ name }) => name === time);
  const days =
    span.days ??
    Object.entries(DAYS_IN).find(([unit]) => span.unit?.toLowerCase().startsWith(unit))?.[1] ??
    1;
  const calendar = column?.kind === "date" ? calendarOf(span) : undefined;
  const own =
    column?.kind === "date"
      ? column.values.map((date) =>
          date === null ? null : (Date.parse(date) / 864e5 - (calendar?.origin ?? 0)) / days,
        )
      : column?.kind === "number"
        ? column.values
        : (table.columns[0]?.values ?? []).map((_, at) => at);
  const first = own.reduce((least: number, t) => Math.min(least, t ?? Infinity), Infinity);
  const origin = firstAt ?? (calendar || column?.kind === "number" ? first : span.start);
  return {
    times: own.map((t) => (t === null ? null : Number((t - first + origin).toFixed(9)))),
    day: 1 / days,
  };
}

export function observations(
  table: Table,
  mapping: Mapping,
  span: TimeSpan,
): { data: Data; dropped: number } {
  const { times, day } = timesOf(table, mapping, span);
  const usable = times
    .flatMap((t, at) => (t !== null && t >= span.start ? [{ t, at }] : []))
    .sort((a, b) => a.t - b.t);
  const groups: { t: number; rows: number[] }[] = [];
  for (const { t, at } of usable) {
    const before = lastOf(groups);
    if (before?.t === t && mapping.repeats !== "keep") before.rows.push(at);
    else {
      if (before && mapping.daily && t - before.t > 1.5 * day)
        groups.push({ t: t - day, rows: [] });
      groups.push({ t, rows: [at] });
    }
  }
  const series = mapping.series.map(({ column, counts, formula }) => {
    const numbers = numbersOf(table, column);
    const merge = ({ rows }: { rows: number[] }): number | null => {
      const known = rows.flatMap((at) => numbers[at] ?? []);
      return mapping.repeats === "sum" && known.length > 0
        ? known.reduce((a, b) => a + b)
        : (lastOf(known) ?? null);
    };
    return {
      name: column,
      formula: counts === "new" ? `increase(${formula})` : formula,
      values: groups.map(merge),
    };
  });
  return { data: { t: groups.map(({ t }) => t), series }, dropped: times.length - usable.length };
}

/** The ratio of two columns' means, over the rows that have both. */
export function ratioOfMeans(table: Table, top: string, bottom: string): number {
  const [above, below] = [numbersOf(table, top), numbersOf(table, bottom)];
  const sum = (own: (number | null)[], other: (number | null)[]): number =>
    own.reduce((total: number, value, at) => total + (other[at] === null ? 0 : (value ?? 0)), 0);
  return sum(above, below) / sum(below, above);
}
