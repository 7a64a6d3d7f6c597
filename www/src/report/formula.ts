// The formulas of a document, as trees, and the functions that build them.
//
// The core's trees are formulas as they stand. The other kinds are what a document sets around
// them: relations, matrices, derivatives and computed numbers. A tree holds no markup and no
// language, so each writer spells it in its own way.

import { DOCUMENT_DIGITS } from "../i18n/locale.js";
import type { NameTree, Term } from "../shared/notation.js";

export type Relation = "<" | "≤" | ">" | "≥";
export type Operator = Relation | "=" | "≠" | "±" | "→" | "/";
export type Sign = "…" | "·" | "⋮" | "∂" | "*" | "′" | "⊤" | "det" | "min" | "max";
export type Font = "calligraphic" | "bold" | "upright";
export type Separator = "comma" | "semicolon" | "wide comma" | "space";
export type Brackets = "round" | "tall round" | "tall square" | "tall curly";

export type Formula =
  // The kinds of a `Tree`.
  | { kind: "number"; digits: string }
  | NameTree
  | { kind: "sum"; terms: Term<Formula>[] }
  | { kind: "product"; factors: Formula[] }
  | { kind: "fraction"; numerator: Formula; denominator: Formula }
  | { kind: "power"; base: Formula; exponent: Formula }
  | { kind: "call"; name: string; arguments: Formula[] }
  | { kind: "cases"; cases: { condition: Formula; value: Formula }[]; otherwise: Formula }
  | { kind: "comparison"; left: Formula; relation: Relation; right: Formula }
  | { kind: "all"; conditions: Formula[] }
  | { kind: "any"; conditions: Formula[] }
  | { kind: "not"; condition: Formula }
  | { kind: "remainder"; dividend: Formula; divisor: Formula }
  | { kind: "table"; argument: Formula; knots: Formula[]; values: Formula[] }
  | { kind: "delayed"; value: Formula; lag: Formula }
  | { kind: "indexed"; family: NameTree; indices: Formula[] }
  | { kind: "group"; name: string }
  | { kind: "applied"; function: Formula; arguments: Formula[] }
  | { kind: "summation"; indices: Formula[]; body: Formula }
  | { kind: "omitted" }
  /** A computed number, to so many significant digits. */
  | { kind: "value"; value: number; digits: number }
  | { kind: "letter"; letter: string; font: Font }
  | { kind: "sign"; sign: Sign }
  | { kind: "scripts"; base: Formula; subscript?: Formula; superscript?: Formula }
  /** The operands with the operator between each two: a = b = c. */
  | { kind: "infix"; operator: Operator; operands: Formula[] }
  | { kind: "list"; items: Formula[]; separator: Separator }
  | { kind: "brackets"; body: Formula; brackets: Brackets }
  /** A function and its bracketed argument: J(E). */
  | { kind: "application"; head: Formula; argument: Formula }
  | { kind: "derivative"; of: Formula; by: Formula; isPartial: boolean }
  /** An integral over time. */
  | { kind: "integral"; from: Formula; to: Formula; integrand: Formula }
  | { kind: "matrix"; rows: Formula[][] }
  | { kind: "aligned"; lines: Line[] };

/** One of several lines that are set one under another, with their equals signs in a column. */
export type Line =
  /** Without `left`, it carries on the equation above: "= right". */
  | { kind: "equation"; left?: Formula; right: Formula }
  /** More terms of the sum on the line above. */
  | { kind: "continuation"; terms: Term<Formula>[] }
  /** Dots for lines that are left out. */
  | { kind: "more" };

export function name(base: string, subscript: string | number = ""): NameTree {
  return { kind: "name", base, subscript: String(subscript), mark: "plain" };
}

export function integer(whole: number): Formula {
  return { kind: "number", digits: String(whole) };
}

export function value(computed: number, digits = DOCUMENT_DIGITS): Formula {
  return { kind: "value", value: computed, digits };
}

export function letter(character: string, font: Font): Formula {
  return { kind: "letter", letter: character, font };
}

export function sign(which: Sign): Formula {
  return { kind: "sign", sign: which };
}

export function sum(...addends: Formula[]): Formula {
  return { kind: "sum", terms: addends.map((term) => ({ minus: false, term })) };
}

export function difference(first: Formula, second: Formula): Formula {
  const terms = [
    { minus: false, term: first },
    { minus: true, term: second },
  ];
  return { kind: "sum", terms };
}

export function product(...factors: Formula[]): Formula {
  return { kind: "product", factors };
}

export function power(base: Formula, exponent: number): Formula {
  const size = integer(Math.abs(exponent));
  const negated: Formula = { kind: "sum", terms: [{ minus: true, term: size }] };
  return { kind: "power", base, exponent: exponent < 0 ? negated : size };
}

export function subscripted(base: Formula, subscript: Formula): Formula {
  return { kind: "scripts", base, subscript };
}

export function superscripted(base: Formula, superscript: Formula): Formula {
  return { kind: "scripts", base, superscript };
}

export function infix(operator: Operator, ...operands: Formula[]): Formula {
  return { kind: "infix", operator, operands };
}

export function equals(...sides: Formula[]): Formula {
  return infix("=", ...sides);
}

export function list(items: Formula[], separator: Separator = "comma"): Formula {
  return { kind: "list", items, separator };
}

export function bracketed(body: Formula, brackets: Brackets = "round"): Formula {
  return { kind: "brackets", body, brackets };
}

export function applied(head: Formula, argument: Formula, brackets?: Brackets): Formula {
  return { kind: "application", head, argument: bracketed(argument, brackets) };
}

export function timeDerivative(of: Formula): Formula {
  return { kind: "derivative", of, by: name("t"), isPartial: false };
}

export function partialDerivative(of: Formula, by: Formula): Formula {
  return { kind: "derivative", of, by, isPartial: true };
}

/** The line "left = first = second". */
export function line(left: Formula, ...right: Formula[]): Line {
  return { kind: "equation", left, right: equals(...right) };
}

/** The time t − lag, with a sum of lags subtracted term by term. */
export function timeBefore(lag: Formula): Formula {
  const lags = lag.kind === "sum" ? lag.terms : [{ minus: false, term: lag }];
  const earlier = lags.map(({ minus, term }) => ({ minus: !minus, term }));
  return { kind: "sum", terms: [{ minus: false, term: TIME }, ...earlier] };
}

/** The longest list of a table that is set in full. */
const LONGEST_LIST = 8;
/** How many items open a longer list, before the dots and its last item. */
const OPENING_ITEMS = 3;

/** The items of a list, with dots for the middle of a long one. */
export function abridged(items: readonly Formula[]): Formula[] {
  if (items.length <= LONGEST_LIST) return [...items];
  return [...items.slice(0, OPENING_ITEMS), sign("…"), ...items.slice(-1)];
}

export const R0 = name("R", 0);
export const R0_IS_ONE = equals(R0, integer(1));
export const TIME = name("t");
