// Colouring and completion. They only glance at the text; the engine is what reads it.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { asciiName } from "#bindings";
import { label } from "../state/locale.js";
import { description } from "../state/results.js";
import {
  CONNECTIVE,
  FUNCTIONS,
  INDONESIAN_FUNCTIONS,
  INDONESIAN_KEYWORDS,
  KEYWORDS,
  LATER_FUNCTIONS,
} from "./words.js";

export const GREEK = [..."αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΠΣΦΨΩ"];

/**
 * Enough to see a keyword. Looking at the whole line for each token would be slow on a long one.
 */
const LOOK_BEHIND = 40;

const ALL_KEYWORDS = [...KEYWORDS, ...INDONESIAN_KEYWORDS];
const UNRESERVED_FUNCTIONS = [...LATER_FUNCTIONS, ...INDONESIAN_FUNCTIONS];

const TITLE = /^(title|judul):$/;
const COMMENT = /#.*/;
const LABEL = /["“][^"”]*["”]?/;
const DERIVATIVE = /d[^\s/[]+(\[[^\]]*\]\S*?)?\s*\/\s*dt|\p{L}[\p{L}\p{N}_]*(\[[^\]]*\])?['′]/u;
const NUMBER = /\d+([.,]\d+)*(e[-+]?\d+)?%?/i;
const NAME = /\p{L}[\p{L}\p{N}_]*/u;

/** Takes one token from the stream, and gives its style. */
function token(stream: StringStream): string | null {
  const before = stream.string.slice(Math.max(0, stream.pos - LOOK_BEHIND), stream.pos).trim();
  const startsLine = before === "";
  const takeKeyword = (word: string): unknown =>
    stream.match(word.endsWith(":") ? word : `${word} `);

  if (TITLE.test(before) && stream.match(/.+/)) return "string";
  if (stream.eatSpace()) return null;
  if (stream.match(COMMENT)) return "comment";
  if (stream.match(LABEL)) return "string";
  if (startsLine && ALL_KEYWORDS.some(takeKeyword)) return "keyword";
  if (stream.match(CONNECTIVE)) return "keyword";
  if (startsLine && stream.match(DERIVATIVE)) return "definition";
  if (stream.match(NUMBER)) return "number";
  if (stream.match(NAME)) {
    const isCall = stream.peek() === "(" && UNRESERVED_FUNCTIONS.includes(stream.current());
    return isCall || FUNCTIONS.includes(stream.current()) ? "keyword" : null;
  }
  stream.next();
  return null;
}

const tokens = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", '"'] } },
  token,
  tokenTable: { definition: tags.strong },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: tags.number, color: "var(--warm)" },
  { tag: tags.strong, fontWeight: "700" },
]);

function greekLetters(prefix: string): Completion[] {
  return GREEK.map((letter) => ({
    label: prefix + asciiName(letter),
    apply: letter,
    detail: letter,
  }));
}

function modelNames(): Completion[] {
  const { parameters = [], compartments = [], families = [] } = description.peek() ?? {};
  // A family is offered once, and not for each of its members.
  const singles = [...parameters, ...compartments].filter((input) => input.family === null);
  return [...singles, ...families].map((input) => ({
    label: asciiName(input.name),
    apply: input.name,
    detail: `${input.name} ${label(input.label ?? "")}`,
    boost: 1,
  }));
}

function groupNames(): Completion[] {
  const names = description.peek()?.groups.flatMap((set) => set.groups) ?? [];
  return [...new Set(names)].map((name) => ({ label: name }));
}

/** Whether what follows this start of a line is a comment, a title or a label. */
function isProse(before: string): boolean {
  const hasOpenQuote = before.split('"').length % 2 === 0;
  return hasOpenQuote || /#|^\s*(title|judul):/.test(before);
}

/**
 * The model's names and groups, the keywords, the functions, and Greek letters, with or without a
 * backslash.
 */
function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/\\?\p{L}[\p{L}\p{N}_]*|\\/u);
  const from = word?.from ?? context.pos;
  const before = context.state.sliceDoc(context.state.doc.lineAt(context.pos).from, from);
  // Most names are one letter, so a list after every letter would be in the way.
  const isTooShort = !word || /^\p{L}$/u.test(word.text);
  if (isProse(before) || (isTooShort && !context.explicit)) return null;
  if (word?.text.startsWith("\\")) return { from, options: greekLetters("\\") };

  const names = modelNames();
  const letters = greekLetters("").filter((letter) =>
    names.every((name) => name.label !== letter.label),
  );
  const words = before.trim() === "" ? ALL_KEYWORDS : [...FUNCTIONS, ...UNRESERVED_FUNCTIONS];
  const offered = words.map((text) => ({ label: text }));
  return { from, options: [...names, ...groupNames(), ...letters, ...offered] };
}

export const epi: Extension = [
  tokens,
  tokens.data.of({ autocomplete: complete }),
  syntaxHighlighting(colours),
];
