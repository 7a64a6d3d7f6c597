// Formulas beside their values, as a worked solution sets them.

import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { sumOf } from "../../shared/lists.js";
import type { Derived, Typeset } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { aligned, displayed, paragraph } from "../blocks.js";
import type { Formula, Line } from "../formula.js";
import * as math from "../formula.js";
import { lengthOf, looksSame } from "../formula-size.js";
import { hasGroups } from "../symbols.js";

/** The most rows of a matrix, or items of a list, that fit a printed page. */
export const MOST_PRINTED = 14;
/** The same where groups make the rows, which then repeat one another. */
const MOST_PRINTED_MEMBERS = 4;
/** About a page of equations. */
export const MOST_EQUATIONS = 40;
/** The items that a longer list keeps before its dots. */
const LEADING_ITEMS = 4;
const MATRIX_DIGITS = 4;
/** A matrix and its values share a line up to so many rows, and so many symbols in the first. */
const MOST_ROWS_IN_LINE = 2;
const LONGEST_ROW_IN_LINE = 20;

/** Whether a matrix over so many compartments, or a formula for each of them, is worth printing. */
export function isPrintable(typeset: Typeset, size: number): boolean {
  return size <= MOST_PRINTED_MEMBERS || !hasGroups(typeset);
}

export function firstEquations(locale: Locale, lines: Line[]): Block[] {
  const blocks = aligned(lines.slice(0, MOST_EQUATIONS));
  const count = lines.length - MOST_EQUATIONS;
  if (count > 0) blocks.push(paragraph(locale.translate(ANALYSIS.moreEquations, { count })));
  return blocks;
}

export function shortest({ tree, shortTree }: Derived): Formula {
  return shortTree ?? tree;
}

/** The steps of "formula = shorter formula = value", with nothing said twice. */
export function steps(
  forms: readonly (Formula | undefined)[],
  value: number | null | undefined,
): Formula[] {
  const all = forms.filter((form) => form !== undefined);
  if (typeof value === "number") all.push(math.value(value));
  return all.filter((form, index) => all.findIndex((other) => looksSame(form, other)) === index);
}

/** "name = shortest formula = value". */
export function evaluated(name: Formula, derived: Derived): Line {
  return math.line(name, ...steps([shortest(derived)], derived.value));
}

/** The items, or if there are many the first few, dots and the last. */
export function abridged(items: readonly Formula[]): Formula[] {
  if (items.length <= MOST_PRINTED) return [...items];
  return [...items.slice(0, LEADING_ITEMS), math.sign("…"), ...items.slice(-1)];
}

function matrixOf<Entry>(rows: readonly Entry[][], write: (entry: Entry) => Formula): Formula {
  return { kind: "matrix", rows: rows.map((row) => row.map(write)) };
}

/** A matrix as formulas, as numbers, or as both. Without `values`, the formulas give their own. */
export function workedMatrix(
  locale: Locale,
  name: Formula,
  formulas: Derived[][] | null | undefined,
  values?: number[][],
): Block[] {
  const numbers = values ?? formulas?.map((row) => row.map(({ value }) => value ?? Number.NaN));
  if (!numbers) return [];
  const size = numbers.length;
  if (size > MOST_PRINTED) {
    return [paragraph([name, ": ", locale.translate(COMMON.tooLarge, { size })])];
  }

  const forms: Formula[] = [];
  if (formulas) forms.push(matrixOf(formulas, shortest));
  if (numbers.flat().every(Number.isFinite)) {
    forms.push(matrixOf(numbers, (value) => math.value(value, MATRIX_DIGITS)));
  }

  const [first, second] = forms;
  if (!first) return [];
  const rowLength = sumOf(formulas?.[0]?.map(({ tree }) => lengthOf(tree)) ?? []);
  const isWide = size > MOST_ROWS_IN_LINE || rowLength > LONGEST_ROW_IN_LINE;
  if (second && isWide)
    return aligned([math.line(name, first), { kind: "equation", right: second }]);
  return [displayed(math.equals(name, ...forms))];
}
