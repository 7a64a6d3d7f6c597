// A name in LaTeX, in plain ASCII, so that both pdflatex and KaTeX can set it.
import type { NameTree } from "../../shared/notation.js";

/** From α to ω, in Unicode's order. */
const GREEK = (
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho " +
  "varsigma sigma tau upsilon phi chi psi omega"
).split(" ");
/** The other capitals look like Latin ones, so LaTeX has no commands for them. */
const GREEK_CAPITALS = "ΓΔΘΛΞΠΣΦΨΩ";

const MARKS: Record<NameTree["mark"], string> = {
  plain: "",
  initial: "(0)",
  star: "^{*}",
  zero: "^{0}",
};

/** What the name of a group may hold besides letters and digits, as in 0-4 or 65+. */
const SIGNS: Record<string, string> = {
  _: "\\_",
  "-": "\\text{-}",
  "–": "\\text{--}",
  "′": "'",
  "≤": "{\\le}",
  "≥": "{\\ge}",
  " ": "\\ ",
  "+": "{+}",
  ".": "{.}",
  "<": "{<}",
  ">": "{>}",
  "/": "{/}",
};

/** What sets a Greek letter in mathematics, if anything does. */
export function greekToLatex(letter: string): string | undefined {
  const word = GREEK[letter.toLowerCase().charCodeAt(0) - "α".charCodeAt(0)];
  if (!word) return undefined;
  if (/[α-ω]/.test(letter)) return word === "o" ? word : `\\${word}`;
  if (GREEK_CAPITALS.includes(letter)) return `\\${word.charAt(0).toUpperCase()}${word.slice(1)}`;
  return undefined;
}

function letterToLatex(letter: string): string {
  const sign = SIGNS[letter];
  if (sign) return sign;
  // A comma stands between indices, as in λ₁,₂.
  if (/[A-Za-z0-9,]/.test(letter)) return letter;
  // The core's names have no command for a final sigma.
  const greek = letter === "ς" ? undefined : greekToLatex(letter);
  // Any other letter is given by its code point.
  return greek ? `${greek} ` : `\\mathtt{u${letter.codePointAt(0)?.toString(16).toUpperCase()}}`;
}

/** Whether it has several Latin letters, which are then set as one word and not as a product. */
export function isWord(letters: string): boolean {
  return /[A-Za-z].*[A-Za-z]/.test(letters);
}

function lettersToLatex(letters: string): string {
  const written = Array.from(letters, letterToLatex).join("").trimEnd();
  return isWord(letters) ? `\\mathit{${written}}` : written;
}

/** A group is a label and no variable, so it is set upright. */
export function groupToLatex(name: string): string {
  const written = Array.from(name, letterToLatex).join("");
  return /^\d*$/.test(name) ? written : `\\mathrm{${written}}`;
}

/** An index of a name, already written. */
export interface WrittenIndex {
  latex: string;
  /** Indices of one letter each need no commas between them. */
  isLetter: boolean;
}

/** The indices follow the name's own subscript and groups. */
export function nameToLatex(name: NameTree, indices: readonly WrittenIndex[] = []): string {
  const { base, subscript, mark, groups = [] } = name;
  const own = [...(subscript ? [lettersToLatex(subscript)] : []), ...groups.map(groupToLatex)];
  const isAllLetters = own.length === 0 && indices.every(({ isLetter }) => isLetter);
  const parts = [...own, ...indices.map(({ latex }) => latex)];
  const lowered = parts.length > 0 ? `_{${parts.join(isAllLetters ? " " : ",")}}` : "";
  return lettersToLatex(base) + lowered + MARKS[mark];
}
