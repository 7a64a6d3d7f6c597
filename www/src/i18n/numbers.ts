import type { Language } from "../state/state.js";

const formats = new Map<string, Intl.NumberFormat>();

function format(value: number, language: Language, options: Intl.NumberFormatOptions): string {
  const key = language + options.maximumSignificantDigits;
  const known = formats.get(key) ?? new Intl.NumberFormat(language, options);
  formats.set(key, known);
  return known.format(value + 0).replace("-", "−");
}

/** Digits as JavaScript writes them, with the language's decimal mark. */
export function localDigits(digits: string, language: Language): string {
  return language === "id" ? digits.replace(".", ",") : digits;
}

/** A number to read: 13,500,000, 0.3429 or 1.41 × 10⁻⁷. The whole part is never rounded away. */
export function formatNumber(value: number, language: Language, digits: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return "–";
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
    const raised = String(Number(exponent)).replace(
      /./g,
      (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻",
    );
    return `${formatNumber(Number(mantissa), language, digits)}\u00a0×\u00a010${raised}`;
  }
  return format(
    value,
    language,
    size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );
}

/** A number for a label with little room: 2.9 M. */
export function formatShort(value: number, language: Language): string {
  const group = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(3)))) / 3);
  const word = Math.abs(value) >= 1e4 && THOUSANDS[language][group - 1];
  return word
    ? `${formatNumber(value / 1000 ** group, language, 3)}\u00a0${word}`
    : formatNumber(value, language, 3);
}

/** A number to edit: no thousands separators, so that it reads back the same. */
export function formatField(value: number, language: Language): string {
  const size = Math.abs(value);
  const rounded =
    size >= 1e6 && size < 1e15 ? Math.round(value) : Number(value.toPrecision(size < 0.01 ? 5 : 6));
  const isTiny = rounded !== 0 && Math.abs(rounded) < 1e-3;
  return localDigits(isTiny ? rounded.toExponential() : String(rounded), language);
}

export const THOUSANDS: Record<Language, string[]> = {
  en: ["k", "M", "B", "T"],
  id: ["rb", "jt", "M", "T"],
};
