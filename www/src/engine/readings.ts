import { readValue } from "#bindings";
import type { Language } from "../shared/language.js";
import { attempt } from "./protocol.js";

/** A typed number as each language reads it. They differ only for the likes of `1,500`. */
export function readingsOf(text: string): Record<Language, number | undefined> {
  const read = ({ hasDecimalComma }: { hasDecimalComma: boolean }): number | undefined =>
    attempt(() => readValue(text, hasDecimalComma)).value;
  return { en: read({ hasDecimalComma: false }), id: read({ hasDecimalComma: true }) };
}
