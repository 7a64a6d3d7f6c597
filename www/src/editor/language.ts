// Colouring and completion. They only glance at the text; the engine is what reads it.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { asciiName } from "#bindings";
import { label } from "../state/locale.js";
import { description } from "../state/results.js";

export const GREEK = [..."αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΠΣΦΨΩ"];
const FUNCTIONS = "exp ln log sqrt abs min max sin cos tanh step".split(" ");
const KEYWORDS = [
  "title:",
  "time:",
  "infected:",
  "new infections:",
  "disease-free:",
  "scenario",
  "at",
  "control",
  "minimize:",
  "terminal cost:",
];

const tokens = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", '"'] } },
  token(stream) {
    const before = stream.string.slice(Math.max(0, stream.pos - 40), stream.pos).trim();
    if (before === "title:" && stream.match(/.+/)) return "string";
    if (stream.eatSpace()) return null;
    if (stream.match(/#.*/)) return "comment";
    if (stream.match(/["“][^"”]*["”]?/)) return "string";
    if (
      before === "" &&
      KEYWORDS.some((word) => stream.match(word.endsWith(":") ? word : `${word} `))
    )
      return "keyword";
    if (stream.match(/(in(?=\s*\[)|to |from )|-+>|→/)) return "keyword";
    if (before === "" && stream.match(/d[^\s/]+\s*\/\s*dt|\p{L}[\p{L}\p{N}_]*['′]/u))
      return "definition";
    if (stream.match(/\d+([.,]\d+)*(e[-+]?\d+)?%?/i)) return "number";
    if (stream.match(/\p{L}[\p{L}\p{N}_]*/u))
      return FUNCTIONS.includes(stream.current()) ? "keyword" : null;
    stream.next();
    return null;
  },
  tokenTable: { definition: tags.strong },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: tags.number, color: "var(--warm)" },
  { tag: tags.strong, fontWeight: "700" },
]);

/** The model's names, the keywords, the functions, and Greek letters by their names, with or without a backslash. */
function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/\\?\p{L}[\p{L}\p{N}_]*|\\/u);
  const before = context.state.sliceDoc(
    context.state.doc.lineAt(context.pos).from,
    word?.from ?? context.pos,
  );
  const isProse = /#|^\s*title:/.test(before) || before.split('"').length % 2 === 0;
  if (isProse || (!context.explicit && (!word || /^\p{L}$/u.test(word.text)))) return null;
  const prefix = word?.text.startsWith("\\") ? "\\" : "";
  const greek = GREEK.map(
    (letter): Completion => ({ label: prefix + asciiName(letter), apply: letter, detail: letter }),
  );
  const inputs = [
    ...(description.peek()?.parameters ?? []),
    ...(description.peek()?.compartments ?? []),
  ];
  const own = inputs.map(({ ascii, name, label: words }) => ({
    label: ascii,
    apply: name,
    detail: `${name} ${label(words ?? "")}`,
    boost: 1,
  }));
  const fixed = (before.trim() === "" ? KEYWORDS : FUNCTIONS).map((text) => ({ label: text }));
  const fresh = greek.filter((letter) => !own.some((name) => name.label === letter.label));
  return {
    from: word?.from ?? context.pos,
    options: prefix ? greek : [...own, ...fresh, ...fixed],
  };
}

export const epi: Extension = [
  tokens,
  tokens.data.of({ autocomplete: complete }),
  syntaxHighlighting(colours),
];
