// A table as CSV.
//
// Excel splits a CSV file by its own region's rules, so there is one form for each: commas with
// decimal points, or semicolons with decimal commas. A "sep=" line would serve both, but Excel then
// ignores the mark that says UTF-8.

import { localDigits } from "../../i18n/numbers.js";
import type { Language } from "../../shared/language.js";
import { rounded } from "../../shared/numbers.js";
import type { Cell, TableBlock } from "../blocks.js";

const BYTE_ORDER_MARK = "\ufeff";
const SEPARATORS: Record<Language, string> = { en: ",", id: ";" };
/** More than any result is accurate to, and few enough to hide the rounding of floats. */
const DIGITS = 12;
/** A spreadsheet would run a cell that begins like this as a formula, even a quoted one. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

function field(cell: Cell, region: Language): string {
  if (typeof cell === "number") {
    return Number.isFinite(cell) ? localDigits(String(rounded(cell, DIGITS)), region) : "";
  }
  const text = typeof cell === "string" ? cell : cell.plain;
  const harmless = FORMULA_START.test(text) ? `'${text}` : text;
  return `"${harmless.replaceAll('"', '""')}"`;
}

export function csvOf({ head, rows }: TableBlock, region: Language): string {
  const lines = [head, ...rows].map((cells) =>
    cells.map((cell) => field(cell, region)).join(SEPARATORS[region]),
  );
  return `${BYTE_ORDER_MARK}${lines.join("\r\n")}\r\n`;
}
