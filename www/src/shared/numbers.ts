// Small operations on numbers, for fields, sliders and labels.

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** To so many significant digits. */
export function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** The greatest power of ten that is not above a positive value. */
export function decadeOf(value: number): number {
  return 10 ** Math.floor(Math.log10(value));
}
