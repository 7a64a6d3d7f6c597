import { computed } from "@preact/signals";
import type { Diagnostic } from "#library/types.js";
import { BUILT_INS } from "../shared/built-in.js";
import { LANGUAGES, type Language } from "../state/state.js";
import { state } from "../state/store.js";
import { indonesianDiagnostics } from "./indonesian.js";
import { formatNumber } from "./numbers.js";
import { FAULTS, PHRASES, type Phrases } from "./phrases.js";

function browserLanguage(): Language {
  // "in" is the old code for Indonesian, which some Android browsers still send.
  const codes = navigator.languages.map((tag) =>
    tag.toLowerCase().split("-")[0]?.replace(/^in$/, "id"),
  );
  return codes.flatMap((code) => LANGUAGES.filter((known) => known === code))[0] ?? "en";
}

export const language = computed((): Language => state.value.lang ?? browserLanguage());

export type Gaps = Record<string, string | number>;

export function number(value: number, digits = 4): string {
  return formatNumber(value, language.value, digits);
}

export function fill(template: string, gaps: Gaps): string {
  return template.replace(/\{(\w+)\}/g, (gap, key: string) => {
    const value = gaps[key] ?? gap;
    return typeof value === "number" ? number(value, 5) : value;
  });
}

/** A function that gives the phrases of one table in the page's language. */
export function speaker<Table extends Phrases>(
  table: Table,
): (key: keyof Table, gaps?: Gaps) => string {
  return (key, gaps = {}) => fill(table[key]?.[language.value === "id" ? 1 : 0] ?? "", gaps);
}

export const say = speaker(PHRASES);
const sayFault = speaker<Phrases>(FAULTS);

const LABELS = new Map(BUILT_INS.flatMap((model) => Object.entries(model.indonesian)));
const UNITS = [
  ["days", "hari"],
  ["weeks", "minggu"],
  ["months", "bulan"],
  ["years", "tahun"],
  ["hours", "jam"],
] as const;

/** A title, label or scenario name in the page's language, if a built-in model has it; otherwise as typed. */
export function label(typed: string): string {
  return (language.value === "id" && LABELS.get(typed)) || typed;
}

export function unitName(typed: string): string {
  const known = UNITS.find(([english, indonesian]) =>
    [english, english.slice(0, -1), indonesian].includes(typed),
  );
  return known?.[language.value === "id" ? 1 : 0] ?? typed;
}

/** An error or a warning in the page's language, with its place in the text. */
export function explain({ code, message, args, line, column }: Diagnostic): string {
  const place =
    line === undefined ? "" : `${say("place", { line: String(line), column: String(column) })} `;
  if (Object.hasOwn(FAULTS, code)) return place + sayFault(code, args);
  const template = indonesianDiagnostics.value[code];
  const grouped = (digits: string): string =>
    !digits.startsWith(".") &&
    Object.values(args).some(
      (arg) => typeof arg === "number" && Math.abs(arg / Number(digits) - 1) < 1e-4,
    )
      ? number(Number(digits))
      : digits;
  if (language.value === "en" || !template)
    return place + message.replace(/\.\d+|\b\d{4,}(?!\.\d)/g, grouped);
  return place + fill(template + ("suggestion" in args ? " Maksud Anda {suggestion}?" : ""), args);
}
