// A name in LaTeX, in plain ASCII, so that both pdflatex and KaTeX can set it.
import type { NameTree } from "../../shared/notation.js";

/** From α to ω, in Unicode's order. */
const GREEK = (
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho " +
  "varsigma sigma tau upsilon phi chi psi omega"
).split(" ");
/** The other capitals look like Latin ones, so LaTeX has no commands for them. */
const GREEK_CAPITALS = "ΓΔΘΛΞΠΣΦΨΩ";

const MARKS: Record<NameTree["mark"], string> = { plain: "", initial: "(0)", star: "^{*}" };

/** What sets a Greek letter in mathematics, if anything does. */
export function greekToLatex(letter: string): string | undefined {
  const word = GREEK[letter.toLowerCase().charCodeAt(0) - "α".charCodeAt(0)];
  if (!word) return undefined;
  if (/[α-ω]/.test(letter)) return word === "o" ? word : `\\${word}`;
  if (GREEK_CAPITALS.includes(letter)) return `\\${word.charAt(0).toUpperCase()}${word.slice(1)}`;
  return undefined;
}

function letterToLatex(letter: string): string {
  if (letter === "_") return "\\_";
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

export function nameToLatex({ base, subscript, mark }: NameTree): string {
  const lowered = subscript ? `_{${lettersToLatex(subscript)}}` : "";
  return lettersToLatex(base) + lowered + MARKS[mark];
}
