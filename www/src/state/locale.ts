// The page's present language. A component that calls one of these is drawn again when it changes.
import { computed, signal } from "@preact/signals";
import type { Locale } from "../i18n/locale.js";
import { localeOf } from "../i18n/locale.js";
import type { Language } from "../shared/language.js";
import { state } from "./store.js";

function browserLanguage(): Language {
  for (const tag of navigator.languages) {
    const [code] = tag.toLowerCase().split("-");
    // "in" is the old code for Indonesian, which some Android browsers still send.
    if (code === "id" || code === "in") return "id";
    if (code === "en") return "en";
  }
  return "en";
}

const indonesianMessages = signal<Record<string, string>>({});

/** The first load leaves them out. This never fails, since the engine's English can stand in. */
export async function fetchIndonesian(): Promise<void> {
  const tables = await import("../i18n/diagnostics-id.js").catch(() => undefined);
  if (tables) indonesianMessages.value = tables.INDONESIAN_MESSAGES;
}

/** The same for only those messages that the first module can give. */
export async function fetchFirstIndonesian(): Promise<void> {
  const tables = await import("../i18n/diagnostics-id-first.js").catch(() => undefined);
  if (!tables) return;
  indonesianMessages.value = { ...tables.FIRST_DIAGNOSTICS_ID, ...indonesianMessages.peek() };
}

export const language = computed((): Language => state.value.lang ?? browserLanguage());
export const locale = computed((): Locale => localeOf(language.value, indonesianMessages.value));

export const translate: Locale["translate"] = (phrase, gaps) =>
  locale.value.translate(phrase, gaps);
export const number: Locale["number"] = (value, digits) => locale.value.number(value, digits);
export const label: Locale["label"] = (typed) => locale.value.label(typed);
export const explain: Locale["explain"] = (diagnostic) => locale.value.explain(diagnostic);
