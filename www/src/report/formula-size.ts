// About how much room a formula takes, for breaking lines and laying out diagrams.
//
// Each writer sets a formula in type of its own, so measuring it in any one would not help. The
// estimates count the symbols that stand side by side: letters, digits, signs and brackets.

import { numberParts } from "../i18n/numbers.js";
import { sumOf } from "../shared/lists.js";
import type { NameTree, Term } from "../shared/notation.js";
import type { Formula, Line } from "./formula.js";
import { abridged, timeBefore } from "./formula.js";
import { formulaToLatex } from "./writers/latex-formula.js";

/** In CSS pixels. */
const LETTER_WIDTH = 9;
const LINE_HEIGHT = 20;
const FRACTION_HEIGHT = 36;
const SUMMATION_HEIGHT = 46;
const PADDING = 4;

/** In symbols. */
const BRACKETS = "()".length;
const MARKS: Record<NameTree["mark"], number> = {
  plain: 0,
  initial: "(0)".length,
  star: 1,
  zero: 1,
};
/** A subscript is set in smaller type. */
const SUBSCRIPT_SCALE = 0.7;

function symbolsIn(text: string): number {
  return Array.from(text).length;
}

function numberLength(mantissa: string, exponent: string | number | undefined): number {
  return symbolsIn(exponent === undefined ? mantissa : `${mantissa}×10${exponent}`);
}

/** A sum is bracketed when it is a term or a factor. */
function operandLength(formula: Formula): number {
  return lengthOf(formula) + (formula.kind === "sum" ? BRACKETS : 0);
}

/** With a sign before each. */
function termsLength(terms: readonly Term<Formula>[]): number {
  return sumOf(terms.map(({ term }) => 1 + operandLength(term)));
}

/** With one symbol between each two. */
function rowLength(items: readonly Formula[]): number {
  return sumOf(items.map(lengthOf)) + Math.max(0, items.length - 1);
}

function longest(...formulas: (Formula | undefined)[]): number {
  return Math.max(...formulas.map((formula) => (formula ? lengthOf(formula) : 0)));
}

function lineLength(line: Line): number {
  switch (line.kind) {
    case "equation":
      return longest(line.left) + 1 + lengthOf(line.right);
    case "continuation":
      return termsLength(line.terms);
    case "more":
      return 1;
  }
}

/** In symbols. Of parts that stand one above another, only the longest counts. */
export function lengthOf(formula: Formula): number {
  switch (formula.kind) {
    case "number": {
      if (Number(formula.digits) === Math.PI) return 1;
      const [mantissa = "", exponent] = formula.digits.split("e");
      return numberLength(mantissa, exponent);
    }
    case "value": {
      const { mantissa, exponent } = numberParts(formula.value, "en", formula.digits);
      return numberLength(mantissa, exponent);
    }
    case "name": {
      const groups = SUBSCRIPT_SCALE * symbolsIn(formula.groups?.join() ?? "");
      return symbolsIn(formula.base + formula.subscript) + groups + MARKS[formula.mark];
    }
    case "sum":
      // A leading plus is not written.
      return termsLength(formula.terms) - (formula.terms[0]?.minus === false ? 1 : 0);
    case "product":
      return sumOf(formula.factors.map(operandLength));
    case "fraction":
      return longest(formula.numerator, formula.denominator);
    case "power":
      return operandLength(formula.base) + lengthOf(formula.exponent);
    case "call":
      return symbolsIn(formula.name) + BRACKETS + rowLength(formula.arguments);
    case "cases": {
      const values = longest(formula.otherwise, ...formula.cases.map(({ value }) => value));
      const conditions = longest(...formula.cases.map(({ condition }) => condition));
      return "{ ".length + values + Math.max("if ".length + conditions, "otherwise".length);
    }
    case "comparison":
      return rowLength([formula.left, formula.right]);
    case "all":
    case "any":
      return rowLength(formula.conditions) + "and".length * (formula.conditions.length - 1);
    case "not":
      return "not".length + BRACKETS + lengthOf(formula.condition);
    case "remainder":
      return operandLength(formula.dividend) + " mod ".length + operandLength(formula.divisor);
    case "table": {
      const items = [formula.argument, ...abridged(formula.knots), ...abridged(formula.values)];
      return "interpolate([][])".length + rowLength(items);
    }
    case "delayed":
      return lengthOf(formula.value) + operandLength(timeBefore(formula.lag));
    case "indexed":
      return lengthOf(formula.family) + SUBSCRIPT_SCALE * rowLength(formula.indices);
    case "group":
      return symbolsIn(formula.name);
    case "applied":
      return lengthOf(formula.function) + BRACKETS + rowLength(formula.arguments);
    case "summation":
      // The sign is as wide as two letters and the space after it.
      return "∑∑ ".length + operandLength(formula.body);
    case "omitted":
    case "letter":
      return 1;
    case "sign":
      return symbolsIn(formula.sign);
    case "scripts":
      return lengthOf(formula.base) + longest(formula.subscript, formula.superscript);
    case "infix":
      return rowLength(formula.operands);
    case "list":
      return rowLength(formula.items);
    case "brackets":
      return BRACKETS + lengthOf(formula.body);
    case "application":
      return lengthOf(formula.head) + lengthOf(formula.argument);
    case "derivative":
      return "d".length + longest(formula.of, formula.by);
    case "integral":
      return "∫dt".length + longest(formula.from, formula.to) + lengthOf(formula.integrand);
    case "matrix":
      return BRACKETS + Math.max(0, ...formula.rows.map(rowLength));
    case "aligned":
      return Math.max(0, ...formula.lines.map(lineLength));
  }
}

/** Whether a reader would see no difference, as between the formula 3 and the value 3. */
export function looksSame(first: Formula, second: Formula): boolean {
  return formulaToLatex(first, "en") === formulaToLatex(second, "en");
}

/** Of a name or a rate in a diagram, in CSS pixels. */
export function extentOf(formula: Formula): { width: number; height: number } {
  const width = LETTER_WIDTH * lengthOf(formula) + PADDING;
  const latex = formulaToLatex(formula, "en");
  const linesOfCases = latex.split("\\\\").length;
  if (linesOfCases > 1) return { width, height: linesOfCases * (LINE_HEIGHT + PADDING) };
  // The bar of a fraction reaches a little past its letters.
  if (latex.includes("\\sum")) return { width: width + PADDING, height: SUMMATION_HEIGHT };
  if (latex.includes("\\frac")) return { width: width + PADDING, height: FRACTION_HEIGHT };
  return { width, height: LINE_HEIGHT };
}
