// Plain text made safe for pdflatex. Nothing that a user typed can become a command.

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );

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

function character(c: string): string {
  const code = c.codePointAt(0) ?? 0;
  const [plain, greek] = [c.normalize("NFKD"), GREEK[c.toLowerCase().charCodeAt(0) - 0x3b1]];
  if (SPECIAL[c]) return SPECIAL[c];
  if ("#$%&_{}".includes(c)) return `\\${c}`;
  if (/\s/.test(c) || code < 0x20) return " ";
  if (code < 0x7f || /[À-ÖØ-öø-ÿ]/.test(c)) return c;
  if (/[⁰¹²³⁴-⁹⁻]/.test(c)) return `\\textsuperscript{${character(plain)}}`;
  if (/[₀-₉ₐₑₒₓₕ-ₜᵢ-ᵥⱼ]/.test(c)) return `\\textsubscript{${plain}}`;
  if (greek && /[α-ω]/.test(c)) return greek === "o" ? "$o$" : `$\\${greek}$`;
  if (greek && "ΓΔΘΛΞΠΣΦΨΩ".includes(c)) return `$\\${greek[0]?.toUpperCase()}${greek.slice(1)}$`;
  if (/^[a-z]\p{M}*$/iu.test(plain)) return plain[0] ?? "";
  return `{[}U+${code.toString(16).toUpperCase()}{]}`;
}

export function escapeLatex(text: string): string {
  return Array.from(text, character).join("");
}
