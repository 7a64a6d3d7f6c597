// Numbers, as a language writes them.

import type { Language } from "../shared/language.js";
import { rounded } from "../shared/numbers.js";

/** Outside these sizes a number is written with a power of ten. */
const SMALLEST_PLAIN = 1e-4;
const LARGEST_PLAIN = 1e12;

/** The abbreviations of a thousand, a million, a billion and a trillion. */
export const THOUSANDS: Record<Language, string[]> = {
  en: ["k", "M", "B", "T"],
  id: ["rb", "jt", "M", "T"],
};

/** A format is slow to make, so each is kept. */
const formats = new Map<string, Intl.NumberFormat>();

function format(value: number, language: Language, options: Intl.NumberFormatOptions): string {
  const key = language + options.maximumSignificantDigits;
  const known = formats.get(key) ?? new Intl.NumberFormat(language, options);
  formats.set(key, known);
  // Adding zero turns −0 into 0.
  return known.format(value + 0).replace("-", "−");
}

/** Digits as JavaScript writes them, with the language's decimal mark. */
export function localDigits(digits: string, language: Language): string {
  return language === "id" ? digits.replace(".", ",") : digits;
}

/**
 * A number's digits, and its power of ten if it needs one. The whole part is never rounded away.
 */
export function numberParts(
  value: number,
  language: Language,
  digits: number,
): { mantissa: string; exponent?: number } {
  if (!Number.isFinite(value)) return { mantissa: "–" };

  const size = Math.abs(value);
  if (size !== 0 && (size < SMALLEST_PLAIN || size >= LARGEST_PLAIN)) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
    return { ...numberParts(Number(mantissa), language, digits), exponent: Number(exponent) };
  }

  const rounding =
    size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return { mantissa: format(value, language, rounding) };
}

/** A number to read: 13,500,000, 0.3429 or 1.41 × 10⁻⁷. */
export function formatNumber(value: number, language: Language, digits: number): string {
  const { mantissa, exponent } = numberParts(value, language, digits);
  if (exponent === undefined) return mantissa;
  const raised = String(exponent).replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻");
  return `${mantissa}\u00a0×\u00a010${raised}`;
}

/** A number for a label with little room: 2.9 M. One of up to four figures fits as it is. */
export function formatShort(value: number, language: Language): string {
  const digits = 3;
  const thousands = Math.floor(Math.log10(Math.abs(rounded(value, digits))) / 3);
  const word = Math.abs(value) >= 10_000 && THOUSANDS[language][thousands - 1];
  if (!word) return formatNumber(value, language, digits);
  return `${formatNumber(value / 1000 ** thousands, language, digits)}\u00a0${word}`;
}

/** A number to edit: no thousands separators, so that it reads back the same. */
export function formatField(value: number, language: Language): string {
  const size = Math.abs(value);
  // A population keeps all its figures, as far as a float holds them.
  const isWhole = size >= 1e6 && size < 1e15;
  // Leading zeros or an exponent leave the field room for one digit fewer.
  const digits = size < 0.01 ? 5 : 6;
  const shown = isWhole ? Math.round(value) : rounded(value, digits);
  const needsExponent = shown !== 0 && Math.abs(shown) < 1e-3;
  return localDigits(needsExponent ? shown.toExponential() : String(shown), language);
}
