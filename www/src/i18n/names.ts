import { plainName } from "../shared/names.js";
import type { Input } from "../shared/results.js";
import type { Locale } from "./locale.js";

/** "I (Infectious)", for a legend, an axis or a menu. */
export function labelledName(locale: Locale, { symbol, label }: Input): string {
  return label ? `${plainName(symbol)} (${locale.label(label)})` : plainName(symbol);
}
