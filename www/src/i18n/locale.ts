// Everything that depends on the language, as pure functions. The report is handed a `Locale`, and
// the page keeps the present one in state/locale.ts.

import type { Diagnostic } from "#library/types.js";
import { BUILT_INS } from "../shared/built-in.js";
import type { Gaps, Language, Phrase, Phrases } from "../shared/language.js";
import { formatNumber } from "./numbers.js";
import { COMMON } from "./phrases/common.js";
import { FAULTS } from "./phrases/faults.js";

export interface Locale {
  language: Language;
  /** The phrase in this language. A gap that `gaps` lacks stays as it is. */
  translate(phrase: Phrase, gaps?: Gaps): string;
  /** A number to read, to so many significant digits. */
  number(value: number, digits?: number): string;
  /**
   * A title, label or scenario name in this language if a built-in model has it, or else as typed.
   */
  label(typed: string): string;
  /** An error or a warning, with its place in the text. */
  explain(diagnostic: Diagnostic): string;
}

/** The significant digits of a number that stands alone. */
const USUAL_DIGITS = 4;
/** Those of a number in a sentence, a table or a formula. */
export const DOCUMENT_DIGITS = 5;
/** The engine rounds the numbers in its messages, by less than this fraction. */
const MESSAGE_ROUNDING = 1e-4;

const INDONESIAN_LABELS = new Map(BUILT_INS.flatMap((model) => Object.entries(model.indonesian)));
const PAGE_FAULTS: Phrases = FAULTS;

/** The engine's English, with 13500000 as 13,500,000. Digits that a user typed stay as they are. */
function withGroupedNumbers({ message, args }: Diagnostic): string {
  const numbers = Object.values(args).filter((arg) => typeof arg === "number");
  return message.replace(/\.\d+|\b\d{4,}(?!\.\d)/g, (digits) => {
    if (digits.startsWith(".")) return digits;
    const value = Number(digits);
    const isArgument = numbers.some((arg) => Math.abs(arg / value - 1) < MESSAGE_ROUNDING);
    return isArgument ? formatNumber(value, "en", USUAL_DIGITS) : digits;
  });
}

/**
 * `indonesianMessages` are the engine's, by code. They are long, so the page fetches them only when
 * it needs them. Where one is missing, the engine's English stands in.
 */
export function localeOf(language: Language, indonesianMessages: Record<string, string>): Locale {
  function number(value: number, digits = USUAL_DIGITS): string {
    return formatNumber(value, language, digits);
  }

  function translate([english, indonesian]: Phrase, gaps: Gaps = {}): string {
    const template = language === "id" ? indonesian : english;
    return template.replace(/\{(\w+)\}/g, (gap, key: string) => {
      const value = gaps[key] ?? gap;
      return typeof value === "number" ? number(value, DOCUMENT_DIGITS) : value;
    });
  }

  function label(typed: string): string {
    return (language === "id" && INDONESIAN_LABELS.get(typed)) || typed;
  }

  function messageOf(diagnostic: Diagnostic): string {
    const { code, message, args } = diagnostic;
    const fault = Object.hasOwn(PAGE_FAULTS, code) && PAGE_FAULTS[code];
    if (fault) return translate(fault, args);

    const template = indonesianMessages[code];
    if (language === "en" || !template) return withGroupedNumbers(diagnostic);
    const suggestion = "suggestion" in args ? " Maksud Anda {suggestion}?" : "";
    return translate([message, template + suggestion], args);
  }

  function explain(diagnostic: Diagnostic): string {
    const { line, column } = diagnostic;
    if (line === undefined) return messageOf(diagnostic);
    const place = translate(COMMON.place, { line: String(line), column: String(column) });
    return `${place} ${messageOf(diagnostic)}`;
  }

  return { language, translate, number, label, explain };
}
