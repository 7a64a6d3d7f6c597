// Plain text made safe for pdflatex. Nothing that a user typed can become a command.
import { greekToLatex } from "./latex-name.js";

const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "[": "{[}",
  "]": "{]}",
  "`": "\\textasciigrave{}",
  '"': "\\textquotedbl{}",
  "\u00a0": "~",
  "−": "$-$",
  "–": "--",
  "—": "---",
  "×": "$\\times$",
  "·": "$\\cdot$",
  "±": "$\\pm$",
  "≈": "$\\approx$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "→": "$\\to$",
  µ: "$\\mu$",
  "“": "``",
  "”": "''",
  "‘": "`",
  "’": "'",
  "…": "\\ldots{}",
  "°": "\\textdegree{}",
};

const ESCAPED_BY_BACKSLASH = "#$%&_{}";
/** Printable ASCII, and the accented letters that the T1 encoding has. */
const SET_AS_TYPED = /[!-~À-ÖØ-öø-ÿ]/;
const SUPERSCRIPT = /[⁰¹²³⁴-⁹⁻]/;
const SUBSCRIPT = /[₀-₉ₐₑₒₓₕ-ₜᵢ-ᵥⱼ]/;
const ACCENTED_LATIN = /^[a-z]\p{M}*$/iu;

function escapeCharacter(character: string): string {
  const special = SPECIAL[character];
  if (special) return special;
  if (ESCAPED_BY_BACKSLASH.includes(character)) return `\\${character}`;
  if (/\s/.test(character) || character < " ") return " ";
  if (SET_AS_TYPED.test(character)) return character;

  const decomposed = character.normalize("NFKD");
  if (SUPERSCRIPT.test(character)) return `\\textsuperscript{${escapeCharacter(decomposed)}}`;
  if (SUBSCRIPT.test(character)) return `\\textsubscript{${decomposed}}`;

  const greek = greekToLatex(character);
  if (greek) return `$${greek}$`;
  if (ACCENTED_LATIN.test(decomposed)) return decomposed.charAt(0);
  return `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase()}{]}`;
}

export function escapeLatex(text: string): string {
  return Array.from(text, escapeCharacter).join("");
}
