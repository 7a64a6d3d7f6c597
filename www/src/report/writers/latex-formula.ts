// A formula as LaTeX, for the page's typesetter and for the LaTeX file alike.
//
// For one of the core's trees in English this gives exactly the core's own LaTeX, which the library
// returns. tests/library/report.test.mjs keeps the two in step.

import { numberParts } from "../../i18n/numbers.js";
import type { Language } from "../../shared/language.js";
import type { Term } from "../../shared/notation.js";
import type { Brackets, Font, Formula, Line, Operator, Separator, Sign } from "../formula.js";
import { isWord, nameToLatex } from "./latex-name.js";

const OPERATORS: Record<Operator, string> = {
  "=": " = ",
  "<": " < ",
  ">": " > ",
  "≤": " \\le ",
  "±": " \\pm ",
  "→": " \\to ",
  "/": "/",
};

const SIGNS: Record<Sign, string> = {
  "…": "\\ldots",
  "⋮": "\\vdots",
  "∂": "\\partial",
  "*": "*",
  "′": "\\prime",
  "⊤": "\\top",
  det: "\\det",
  min: "\\min",
  max: "\\max",
};

const FONTS: Record<Font, string> = {
  calligraphic: "\\mathcal",
  bold: "\\mathbf",
  upright: "\\mathrm",
};

const SEPARATORS: Record<Separator, string> = {
  comma: ",\\ ",
  semicolon: ";\\ ",
  "wide comma": ",\\quad ",
};

const BRACKETS: Record<Brackets, [open: string, close: string]> = {
  round: ["(", ")"],
  "tall round": ["\\left(", "\\right)"],
  "tall square": ["\\left[", "\\right]"],
  "tall curly": ["\\left\\{", "\\right\\}"],
};

/** Whether it holds a fraction on its own line, and so needs brackets that stretch. */
function isTall(formula: Formula): boolean {
  if (formula.kind === "sum") return formula.terms.some(({ term }) => isTall(term));
  if (formula.kind === "product") return formula.factors.some(isTall);
  if (formula.kind === "call") return formula.arguments.some(isTall);
  if (formula.kind === "power") return isTall(formula.base);
  return formula.kind === "fraction";
}

function startsWithNumber(formula: Formula | undefined): boolean {
  if (formula?.kind === "product") return startsWithNumber(formula.factors[0]);
  if (formula?.kind === "power") return startsWithNumber(formula.base);
  if (formula?.kind === "fraction") return startsWithNumber(formula.numerator);
  return formula?.kind === "number";
}

/** Whether it can take an exponent without brackets. */
function isBareBase(formula: Formula): boolean {
  if (formula.kind === "number") return !formula.digits.includes("e");
  if (formula.kind === "name") return formula.mark !== "star";
  return formula.kind === "brackets";
}

function writeNumber(digits: string, language: Language): string {
  if (Number(digits) === Math.PI) return "\\pi";
  // The braces keep LaTeX from spacing a decimal comma as punctuation.
  const local = language === "id" ? digits.replace(".", "{,}") : digits;
  const [mantissa, exponent] = local.split("e");
  if (exponent === undefined) return local;
  return mantissa === "1" ? `10^{${exponent}}` : `${mantissa} \\times 10^{${exponent}}`;
}

function writeValue(value: number, digits: number, language: Language): string {
  const { mantissa, exponent } = numberParts(value, language, digits);
  const plain = mantissa.replace(/[−–]/, "-").replaceAll(",", "{,}");
  return exponent === undefined ? plain : `${plain} \\times 10^{${exponent}}`;
}

function writeBracketed(formula: Formula, language: Language): string {
  const [open, close] = BRACKETS[isTall(formula) ? "tall round" : "round"];
  return open + formulaToLatex(formula, language) + close;
}

/** A term of a sum, or a factor of a product. */
function writeOperand(formula: Formula, language: Language): string {
  return formula.kind === "sum"
    ? writeBracketed(formula, language)
    : formulaToLatex(formula, language);
}

function writeLaterTerms(terms: readonly Term<Formula>[], language: Language): string {
  return terms
    .map(({ minus, term }) => (minus ? " - " : " + ") + writeOperand(term, language))
    .join("");
}

function writeSum([first, ...later]: readonly Term<Formula>[], language: Language): string {
  if (!first) return "";
  const sign = first.minus ? "-" : "";
  return sign + writeOperand(first.term, language) + writeLaterTerms(later, language);
}

/** What stands between two factors, so that they are not read as one number or one word. */
function spaceBetween(before: Formula, after: Formula, afterLatex: string): string {
  if (startsWithNumber(after) && afterLatex !== "\\pi") return " \\cdot ";
  const followsWord = before.kind === "name" && isWord(before.base);
  const needsGap = followsWord || before.kind === "value" || afterLatex.startsWith("\\mathit");
  return needsGap ? "\\, " : " ";
}

function writeProduct(factors: readonly Formula[], language: Language): string {
  let latex = "";
  let previous: Formula | undefined;
  for (const factor of factors) {
    const written = writeOperand(factor, language);
    if (previous) latex += spaceBetween(previous, factor, written);
    latex += written;
    previous = factor;
  }
  return latex;
}

function writeCall(name: string, args: readonly Formula[], language: Language): string {
  const inside = args.map((arg) => formulaToLatex(arg, language)).join(SEPARATORS.comma);
  if (name === "sqrt") return `\\sqrt{${inside}}`;
  if (name === "abs") return `\\left|${inside}\\right|`;
  if (name === "exp" && !args.some(isTall)) return `\\mathrm{e}^{${inside}}`;
  return `\\operatorname{${name}}\\left(${inside}\\right)`;
}

function writeMatrix(rows: readonly Formula[][], language: Language): string {
  const lines = rows.map((row) => row.map((entry) => formulaToLatex(entry, language)).join(" & "));
  // Fractions are kept at full size, and their rows then need more room.
  const lineBreak = lines.some((line) => line.includes("\\frac")) ? " \\\\[1.1em] " : " \\\\ ";
  const body = lines.join(lineBreak).replaceAll("\\frac", "\\dfrac");
  return `\\begin{pmatrix} ${body} \\end{pmatrix}`;
}

function writeLine(line: Line, language: Language): string {
  switch (line.kind) {
    case "equation": {
      const left = line.left ? formulaToLatex(line.left, language) : "";
      return `${left} &= ${formulaToLatex(line.right, language)}`;
    }
    case "continuation":
      return `&\\quad${writeLaterTerms(line.terms, language)}`;
    case "more":
      return SIGNS["⋮"];
  }
}

export function formulaToLatex(formula: Formula, language: Language): string {
  const write = (part: Formula): string => formulaToLatex(part, language);

  switch (formula.kind) {
    case "number":
      return writeNumber(formula.digits, language);
    case "name":
      return nameToLatex(formula);
    case "sum":
      return writeSum(formula.terms, language);
    case "product":
      return writeProduct(formula.factors, language);
    case "fraction":
      return `\\frac{${write(formula.numerator)}}{${write(formula.denominator)}}`;
    case "power": {
      const { base, exponent } = formula;
      const written = isBareBase(base) ? write(base) : writeBracketed(base, language);
      return `${written}^{${write(exponent)}}`;
    }
    case "call":
      return writeCall(formula.name, formula.arguments, language);
    case "omitted":
      return "\\cdots";
    case "value":
      return writeValue(formula.value, formula.digits, language);
    case "letter":
      return `${FONTS[formula.font]}{${formula.letter}}`;
    case "sign":
      return SIGNS[formula.sign];
    case "scripts": {
      const lowered = formula.subscript ? `_{${write(formula.subscript)}}` : "";
      const raised = formula.superscript ? `^{${write(formula.superscript)}}` : "";
      return write(formula.base) + lowered + raised;
    }
    case "infix":
      return formula.operands.map(write).join(OPERATORS[formula.operator]);
    case "list":
      return formula.items.map(write).join(SEPARATORS[formula.separator]);
    case "brackets": {
      const [open, close] = BRACKETS[formula.brackets];
      return open + write(formula.body) + close;
    }
    case "application":
      return write(formula.head) + write(formula.argument);
    case "derivative": {
      const d = formula.isPartial ? "\\partial " : "d";
      return `\\frac{${d}${write(formula.of)}}{${d}${write(formula.by)}}`;
    }
    case "integral":
      return `\\int_{${write(formula.from)}}^{${write(formula.to)}} ${write(formula.integrand)} dt`;
    case "matrix":
      return writeMatrix(formula.rows, language);
    case "aligned": {
      const lines = formula.lines.map((line) => writeLine(line, language));
      return `\\begin{aligned} ${lines.join(" \\\\[0.7em] ")} \\end{aligned}`;
    }
  }
}
