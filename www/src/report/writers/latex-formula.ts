// A formula as LaTeX, for the page's typesetter and for the LaTeX file alike.
//
// For one of the core's trees in English this gives exactly the core's own LaTeX, which the library
// returns. tests/library/report.test.mjs keeps the two in step.

import { numberParts } from "../../i18n/numbers.js";
import type { Language } from "../../shared/language.js";
import type { Term } from "../../shared/notation.js";
import type { Brackets, Font, Formula, Line, Operator, Separator, Sign } from "../formula.js";
import { abridged, infix, timeBefore } from "../formula.js";
import { groupToLatex, isWord, nameToLatex } from "./latex-name.js";

const OPERATORS: Record<Operator, string> = {
  "=": " = ",
  "<": " < ",
  ">": " > ",
  "≤": " \\le ",
  "≥": " \\ge ",
  "≠": " \\ne ",
  "±": " \\pm ",
  "→": " \\to ",
  "/": "/",
};

const SIGNS: Record<Sign, string> = {
  "…": "\\ldots",
  "·": "\\cdot",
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
  space: "\\ ",
};

const BRACKETS: Record<Brackets, [open: string, close: string]> = {
  round: ["(", ")"],
  "tall round": ["\\left(", "\\right)"],
  "tall square": ["\\left[", "\\right]"],
  "tall curly": ["\\left\\{", "\\right\\}"],
};

/** The words in conditions. They stand here because the writer has no `Locale`. */
const WORDS: Record<Language, Record<"if" | "otherwise" | "and" | "or" | "not", string>> = {
  en: { if: "if", otherwise: "otherwise", and: "and", or: "or", not: "not" },
  id: { if: "jika", otherwise: "lainnya", and: "dan", or: "atau", not: "bukan" },
};

type FormulaOf<Kind extends Formula["kind"]> = Extract<Formula, { kind: Kind }>;

/**
 * Whether it holds a fraction, a brace or a sign of summation on its own line, and so needs
 * brackets that stretch.
 */
function isTall(formula: Formula): boolean {
  if (formula.kind === "sum") return formula.terms.some(({ term }) => isTall(term));
  if (formula.kind === "product") return formula.factors.some(isTall);
  if (formula.kind === "call" || formula.kind === "applied") return formula.arguments.some(isTall);
  if (formula.kind === "all" || formula.kind === "any") return formula.conditions.some(isTall);
  if (formula.kind === "power") return isTall(formula.base);
  if (formula.kind === "not") return isTall(formula.condition);
  if (formula.kind === "table") return isTall(formula.argument);
  if (formula.kind === "delayed") return isTall(formula.lag);
  if (formula.kind === "comparison") return isTall(formula.left) || isTall(formula.right);
  if (formula.kind === "remainder") return isTall(formula.dividend) || isTall(formula.divisor);
  return formula.kind === "fraction" || formula.kind === "cases" || formula.kind === "summation";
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
  if (formula.kind === "name") return formula.mark === "plain" || formula.mark === "initial";
  if (formula.kind === "indexed") return isBareBase(formula.family);
  return formula.kind === "brackets" || formula.kind === "delayed" || formula.kind === "applied";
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
  const isLoose = ["sum", "cases", "remainder"].includes(formula.kind);
  return isLoose ? writeBracketed(formula, language) : formulaToLatex(formula, language);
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
  const name = before.kind === "indexed" ? before.family : before;
  const followsWord = name.kind === "name" && isWord(name.base);
  const needsGap = followsWord || before.kind === "value" || afterLatex.startsWith("\\mathit");
  return needsGap ? "\\, " : " ";
}

function writeProduct(factors: readonly Formula[], language: Language): string {
  let latex = "";
  let previous: Formula | undefined;
  for (const [position, factor] of factors.entries()) {
    // A sum over an index would take in the factors after it.
    const takesInMore = factor.kind === "summation" && position < factors.length - 1;
    const written = takesInMore ? writeBracketed(factor, language) : writeOperand(factor, language);
    if (previous) latex += spaceBetween(previous, factor, written);
    latex += written;
    previous = factor;
  }
  return latex;
}

function writeJoined(items: readonly Formula[], separator: string, language: Language): string {
  return items.map((item) => formulaToLatex(item, language)).join(separator);
}

function writeCases({ cases, otherwise }: FormulaOf<"cases">, language: Language): string {
  const write = (part: Formula): string => formulaToLatex(part, language);
  const words = WORDS[language];
  const lines = cases.map(
    ({ condition, value }) => `${write(value)} & \\text{${words.if} } ${write(condition)}`,
  );
  lines.push(`${write(otherwise)} & \\text{${words.otherwise}}`);
  return `\\begin{cases} ${lines.join(" \\\\ ")} \\end{cases}`;
}

/** Whether two comparisons run the same way and share their middle, as in a < b < c. */
function isChain(first: Formula | undefined, second: FormulaOf<"comparison">): boolean {
  if (first?.kind !== "comparison") return false;
  const isSameWay = "<≤".includes(first.relation) === "<≤".includes(second.relation);
  return isSameWay && formulaToLatex(first.right, "en") === formulaToLatex(second.left, "en");
}

/**
 * The equality or the inequality that the first two conditions make, if they compare the same sides
 * by these relations.
 */
function pairOf([first, second]: readonly Formula[], relations: "≥≤" | "<>"): Formula | undefined {
  if (first?.kind !== "comparison" || second?.kind !== "comparison") return undefined;
  const hasSameSides = (["left", "right"] as const).every(
    (side) => formulaToLatex(first[side], "en") === formulaToLatex(second[side], "en"),
  );
  if (!hasSameSides || first.relation + second.relation !== relations) return undefined;
  return infix(relations === "<>" ? "≠" : "=", first.left, first.right);
}

/** The conditions, with each such pair as one. */
function paired(conditions: readonly Formula[], relations: "≥≤" | "<>"): Formula[] {
  const parts: Formula[] = [];
  let isTaken = false;
  for (const [position, condition] of conditions.entries()) {
    const pair: Formula | undefined = isTaken
      ? undefined
      : pairOf(conditions.slice(position, position + 2), relations);
    if (!isTaken) parts.push(pair ?? condition);
    isTaken = pair !== undefined;
  }
  return parts;
}

function writeConjunction(given: readonly Formula[], language: Language): string {
  const conditions = paired(given, "≥≤");
  const parts = conditions.map((condition, position) => {
    if (condition.kind === "comparison" && isChain(conditions[position - 1], condition)) {
      return OPERATORS[condition.relation] + formulaToLatex(condition.right, language);
    }
    const word = position > 0 ? `\\text{ ${WORDS[language].and} }` : "";
    const isLoose = condition.kind === "any" && paired(condition.conditions, "<>").length > 1;
    return word + (isLoose ? writeBracketed : formulaToLatex)(condition, language);
  });
  return parts.join("");
}

function writeRemainder({ dividend, divisor }: FormulaOf<"remainder">, language: Language): string {
  const writeDivisor = divisor.kind === "product" ? writeBracketed : writeOperand;
  return `${writeOperand(dividend, language)} \\bmod ${writeDivisor(divisor, language)}`;
}

function writeTable({ argument, knots, values }: FormulaOf<"table">, language: Language): string {
  // A decimal comma would be lost among commas.
  const separator = language === "id" ? "semicolon" : "comma";
  const lists = [knots, values].map((items): Formula => {
    const body: Formula = { kind: "list", items: abridged(items), separator };
    return { kind: "brackets", body, brackets: "tall square" };
  });
  return writeCall("interpolate", [argument, ...lists], language);
}

function writeIndexed({ family, indices }: FormulaOf<"indexed">, language: Language): string {
  const written = indices.map((index) => ({
    latex: formulaToLatex(index, language),
    isLetter: index.kind === "name" && Array.from(index.base + index.subscript).length === 1,
  }));
  return nameToLatex(family, written);
}

function writeApplied(applied: FormulaOf<"applied">, language: Language): string {
  const [open, close] = BRACKETS[applied.arguments.some(isTall) ? "tall round" : "round"];
  const inside = writeJoined(applied.arguments, SEPARATORS.comma, language);
  return formulaToLatex(applied.function, language) + open + inside + close;
}

function writeCall(name: string, args: readonly Formula[], language: Language): string {
  const inside = writeJoined(args, SEPARATORS.comma, language);
  if (name === "floor") return `\\left\\lfloor ${inside}\\right\\rfloor`;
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
    case "cases":
      return writeCases(formula, language);
    case "comparison":
      return write(formula.left) + OPERATORS[formula.relation] + write(formula.right);
    case "all":
      return writeConjunction(formula.conditions, language);
    case "any":
      return writeJoined(
        paired(formula.conditions, "<>"),
        `\\text{ ${WORDS[language].or} }`,
        language,
      );
    case "not":
      return `\\text{${WORDS[language].not} }${writeBracketed(formula.condition, language)}`;
    case "remainder":
      return writeRemainder(formula, language);
    case "table":
      return writeTable(formula, language);
    case "delayed":
      return (
        writeOperand(formula.value, language) + writeBracketed(timeBefore(formula.lag), language)
      );
    case "indexed":
      return writeIndexed(formula, language);
    case "group":
      return groupToLatex(formula.name);
    case "applied":
      return writeApplied(formula, language);
    case "summation": {
      const indices = writeJoined(formula.indices, ",", language);
      return `\\sum_{${indices}} ${writeOperand(formula.body, language)}`;
    }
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
