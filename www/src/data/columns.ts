// The columns of a table as choices, and a first guess at what they are.

import type { Column, Table } from "#library/data-types.js";
import type { Mapping, ObservedColumn } from "#library/observation-types.js";
import type { MenuOption } from "../controls/Choice.js";
import { totalsOf } from "../report/groups/totals.js";
import type { Subject } from "../report/subject.js";
import { shownCompartment } from "../report/subject.js";
import type { Description, ShownInput } from "../shared/results.js";
import { label } from "../state/locale.js";

/** A browser is slow to open a longer menu. */
export const MOST_COLUMNS = 2000;

const TIME_HEADING = /^(t|time|day|week|hari|waktu|minggu|column 1)\b/i;

export function columnNames({ columns }: Table, ...kinds: Column["kind"][]): string[] {
  return columns.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
}

export function columnOptions(table: Table, ...kinds: Column["kind"][]): MenuOption[] {
  const names = columnNames(table, ...kinds).slice(0, MOST_COLUMNS);
  return names.map((name) => [name, name]);
}

export function numbersIn(table: Table, name: string): (number | null)[] {
  const column = table.columns.find((one) => one.name === name);
  return column?.kind === "number" ? column.values : [];
}

/** The formula of the compartment, or of the family's total, whose name or label a column has. */
export function compartmentNamed(model: Description, heading: string): string | undefined {
  const isHeading = (words: string): boolean => words.toLowerCase() === heading.toLowerCase();
  const candidates: ShownInput[] = [...totalsOf(model), ...model.compartments];
  const found = candidates.find((compartment) => {
    if (compartment.name === heading) return true;
    const typed = compartment.label;
    return typed !== null && (isHeading(typed) || isHeading(label(typed)));
  });
  return found?.formula ?? found?.name;
}

export function guessColumn(subject: Subject, column: string): ObservedColumn {
  const shown = shownCompartment(subject);
  const formula = compartmentNamed(subject.model, column) ?? shown?.formula ?? shown?.name ?? "";
  return { column, counts: "current", formula };
}

export function guessMapping(subject: Subject, table: Table): Mapping {
  const time =
    table.columns.find(({ kind }) => kind === "date") ??
    table.columns.find(({ name }) => TIME_HEADING.test(name));
  const numeric = columnNames(table, "number").filter((name) => name !== time?.name);

  let observed = numeric.filter((name) => compartmentNamed(subject.model, name));
  // Among several columns that name no compartment, any guess would most likely be wrong.
  if (observed.length === 0) observed = numeric.length === 1 ? numeric : [""];
  const series = observed.map((column) => guessColumn(subject, column));
  return { time: time?.name ?? "", repeats: "keep", series };
}
