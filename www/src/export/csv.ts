// Excel splits a CSV file by its own region's rules, so there is one form for each: commas with decimal points, or
// semicolons with decimal commas. A "sep=" line would serve both, but Excel then ignores the mark that says UTF-8.

import type { Cell, TableBlock } from "../document/blocks.js";
import type { Language } from "../i18n/language.js";
import { localDigits } from "../i18n/numbers.js";

function field(cell: Cell, excel: Language): string {
  if (typeof cell === "number")
    return Number.isFinite(cell) ? localDigits(String(Number(cell.toPrecision(12))), excel) : "";
  const text = typeof cell === "string" ? cell : cell.plain;
  // A spreadsheet would run a cell that begins like a formula, even a quoted one.
  return `"${(/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
}

export function csvOf({ head, rows }: TableBlock, excel: Language): string {
  const line = (cells: Cell[]): string =>
    `${cells.map((cell) => field(cell, excel)).join(excel === "id" ? ";" : ",")}\r\n`;
  return `\ufeff${[head, ...rows].map(line).join("")}`;
}
