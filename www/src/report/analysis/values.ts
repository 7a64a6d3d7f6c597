// The values of a model, or of a state. A family with one index is a column of a table, and one with
// two is a matrix or a heat map. Anything else takes one row.

import type { Locale } from "../../i18n/locale.js";
import { DOCUMENT_DIGITS } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import { WRITTEN } from "../../i18n/phrases/written.js";
import { groupsOf } from "../../shared/lists.js";
import { byFamily, plainName, splitName } from "../../shared/names.js";
import type { NameTree } from "../../shared/notation.js";
import type { Description, Input, InputFamily, Typeset } from "../../shared/results.js";
import type { Block, Cell } from "../blocks.js";
import { firstOf, paragraph, table } from "../blocks.js";
import { MOST_MAPPED_ROWS, matrixChart } from "../charts/matrix.js";
import type { Formula } from "../formula.js";
import * as math from "../formula.js";
import { groupsAlong, indexLetters } from "../groups/families.js";
import { nameIn } from "../symbols.js";
import { firstEquations } from "./working.js";
import { definitionLine } from "./written.js";

/** About five pages of the table of values. */
const MOST_VALUES = 200;
/** The rows and the columns of a table of groups that fit a page. */
const MOST_GROUPS = 20;
const MOST_COLUMNS = 6;
/** A matrix with more rows or columns than this is drawn. */
const LARGEST_TABLE = 8;
/** The matrices that get a table or a figure each. */
const MOST_MATRICES = 8;

type Mark = NameTree["mark"];
type FormulaCell = Extract<Cell, { formula: Formula }>;

const PLAIN_MARKS: Record<Mark, string> = { plain: "", initial: "(0)", star: "*", zero: "⁰" };

/** A symbol, or the members of a family, with their values. */
interface Entry {
  name: FormulaCell;
  label: string;
  family: InputFamily | undefined;
  values: Map<string, number>;
}

export function entriesOf(
  model: Description,
  typeset: Typeset,
  inputs: readonly Input[],
  mark: Mark,
): Entry[] {
  return byFamily(inputs).map((members) => {
    const [first] = members;
    const family = model.families[first.family ?? -1];
    const own: NameTree = { ...nameIn(typeset, splitName(first.name).family), mark };
    const letters = family ? indexLetters(model, family).map((index) => index ?? "·") : [];
    const indices = letters.map((index) => (index === "·" ? math.sign("·") : math.name(index)));

    // A parameter may be called `constructor`, which every object has.
    const hasFormula = mark !== "zero" && Object.hasOwn(typeset.formulas, first.name);
    const definition = hasFormula && typeset.formulas[first.name];
    const name: Formula = family ? { kind: "indexed", family: own, indices } : own;
    const brackets = family ? `[${letters.join(", ")}]` : "";
    return {
      name: {
        formula: definition ? math.equals(name, definition) : name,
        plain: (family ?? first).symbol + brackets + PLAIN_MARKS[mark],
      },
      label: (family ?? first).label ?? "",
      family,
      values: new Map(members.map(({ name: member, value }) => [member, value])),
    };
  });
}

function isUniform({ values }: Entry): boolean {
  return new Set(values.values()).size === 1;
}

/** The values of a family in its own order. A member that is no input has none. */
function valuesInOrder({ family, values }: Entry): (number | undefined)[] {
  return family?.members.map((member) => values.get(member ?? "")) ?? [];
}

function summary({ translate, number }: Locale, entry: Entry): Cell {
  const values = Float64Array.from(entry.values.values()).sort();
  const [low = 0] = values;
  if (isUniform(entry)) return low;
  return translate(WRITTEN.between, {
    count: values.length,
    low: number(low, DOCUMENT_DIGITS),
    high: number(values[values.length - 1] ?? low, DOCUMENT_DIGITS),
  });
}

/** A table for each set of groups, with a column for each family over it alone. */
function vectorTables(
  locale: Locale,
  model: Description,
  entries: Entry[],
  caption: string,
): Block[] {
  return model.groups.flatMap(({ groups }, set) => {
    const own = entries.filter(({ family }) => family?.sets.length === 1 && family.sets[0] === set);
    const { shown, note } = firstOf(locale, groups, MOST_GROUPS, WRITTEN.groups);
    const tables = groupsOf(own, MOST_COLUMNS).map((columns) => {
      const values = columns.map(valuesInOrder);
      const head = [locale.translate(WRITTEN.group), ...columns.map(({ name }) => name)];
      const rows = shown.map((group, row) => [
        group,
        ...values.map((column) => column[row] ?? "–"),
      ]);
      return table(caption, head, rows);
    });
    return tables.length > 0 ? [...tables, ...note] : [];
  });
}

function matrixBlocks(locale: Locale, model: Description, entry: Entry): Block[] {
  const { family, name } = entry;
  if (!family) return [];
  const [rows = [], columns = []] = groupsAlong(model, family);
  const values = groupsOf(valuesInOrder(entry), columns.length);
  const caption = locale.translate(WRITTEN.valuesOf, { name: plainName(name.plain) });

  const size = Math.max(rows.length, columns.length);
  if (size <= LARGEST_TABLE) {
    const cells = values.map((own, row) => [rows[row] ?? "", ...own.map((value) => value ?? "–")]);
    return [table(caption, [name, ...columns], cells)];
  }
  if (size > MOST_MAPPED_ROWS) return [];

  const [down, across] = indexLetters(model, family);
  const axis = (index: string | undefined, names: string[]) => ({
    title: `${index ?? ""} (${names[0]} … ${names[names.length - 1]})`,
    names,
  });
  const numbers = values.map((own) => own.map((value) => value ?? Number.NaN));
  return [matrixChart(locale, caption, numbers, [axis(down, rows), axis(across, columns)])];
}

/** The tables and figures of the families whose members differ. */
export function familyBlocks(
  locale: Locale,
  model: Description,
  entries: Entry[],
  caption: string,
): Block[] {
  const varied = entries.filter((entry) => !isUniform(entry));
  const matrices = varied.filter(({ family }) => family?.sets.length === 2).slice(0, MOST_MATRICES);
  return [
    ...vectorTables(locale, model, varied, caption),
    ...matrices.flatMap((entry) => matrixBlocks(locale, model, entry)),
  ];
}

/** "name = value" for each entry whose members are all equal. */
export function uniformValues(entries: readonly Entry[]): Formula[] {
  return entries
    .filter(isUniform)
    .map(({ name, values }) => math.equals(name.formula, math.value([...values.values()][0] ?? 0)));
}

export function valueBlocks(locale: Locale, model: Description, typeset: Typeset): Block[] {
  const { translate, label } = locale;
  const entries = [
    ...entriesOf(model, typeset, model.parameters, "plain"),
    ...entriesOf(model, typeset, model.compartments, "initial"),
  ];
  const rows = entries.map((entry) => [entry.name, label(entry.label), summary(locale, entry)]);
  const head = [translate(ANALYSIS.symbol), translate(ANALYSIS.meaning), translate(ANALYSIS.value)];
  const { shown, note } = firstOf(locale, rows, MOST_VALUES, LISTS.inputs);
  const blocks = [table(translate(ANALYSIS.values), head, shown), ...note];

  const formulas = typeset.written?.formulas.map((formula) => definitionLine(formula)) ?? [];
  if (formulas.length > 0) {
    blocks.push(paragraph(translate(WRITTEN.followFormulas)), ...firstEquations(locale, formulas));
  }
  return [...blocks, ...familyBlocks(locale, model, entries, translate(WRITTEN.byGroup))];
}
