// About how much room a formula takes, for breaking lines and laying out diagrams.
//
// Each writer sets a formula in type of its own, so measuring it in any one would not help. The
// estimates count the characters of its LaTeX.

import type { Formula } from "./formula.js";
import { formulaToLatex } from "./writers/latex-formula.js";

const LETTER_WIDTH = 9;
const LINE_HEIGHT = 20;
const FRACTION_HEIGHT = 36;
const PADDING = 4;

/** In characters of LaTeX. */
export function lengthOf(formula: Formula): number {
  return formulaToLatex(formula, "en").length;
}

/** Whether a reader would see no difference, as between the formula 3 and the value 3. */
export function looksSame(first: Formula, second: Formula): boolean {
  return formulaToLatex(first, "en") === formulaToLatex(second, "en");
}

/** The width of some LaTeX, in which a command is one letter and the markup is none. */
function widthOf(latex: string): number {
  const letters = latex
    .replace(/\\(left|right|mathit|,)/g, "")
    .replace(/\\[a-zA-Z]+/g, "x")
    .replace(/[\s{}_^]/g, "");
  return LETTER_WIDTH * letters.length;
}

/** In CSS pixels. */
export function extentOf(formula: Formula): { width: number; height: number } {
  const latex = formulaToLatex(formula, "en");
  const [before = "", numerator, denominator = ""] = latex.split(/\\frac|\}\{/);
  if (numerator === undefined) return { width: widthOf(before) + PADDING, height: LINE_HEIGHT };

  const fraction = Math.max(widthOf(numerator), widthOf(denominator)) + PADDING;
  return { width: widthOf(before) + fraction + PADDING, height: FRACTION_HEIGHT };
}
