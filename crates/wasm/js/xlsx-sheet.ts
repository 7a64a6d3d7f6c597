// One sheet of a workbook (ECMA-376, part 1, section 18.3). It takes the sheet's XML, and gives
// tab-separated text for the table reader, with dates as YYYY-MM-DD and all words in quotes.
import { MOST_BYTES, tooLarge } from "./file-faults.js";
import { attribute, elements, unescaped, type XmlElement } from "./xml.js";

/** Excel's own limit. */
const MOST_ROWS = 2 ** 20;

const MS_PER_DAY = 86_400_000;

/** A time less than this many days before midnight is midnight, with an error of rounding. */
const MIDNIGHT_TOLERANCE = 1e-7;

/** What the cells of every sheet refer to. */
export interface CellContext {
  /** In quotes. */
  sharedStrings: string[];
  isDateStyle: boolean[];
  /** The day that has the serial number 0, in milliseconds from 1970. */
  epoch: number;
}

export interface Sheet {
  text: string;
  /** Whether it has a formula with no stored value. */
  isUncalculated: boolean;
}

export function readSheet(xml: string, context: CellContext): Sheet {
  // Rows and cells that the file leaves out are holes in these arrays.
  const rows: string[][] = [];
  let length = 0;
  let isUncalculated = false;

  for (const row of elements(xml, "row")) {
    const cells: string[] = [];
    for (const cell of elements(row.content, "c")) {
      const text = cellText(cell, context);
      const { column } = placeOf(attribute(cell, " r"));
      if (column < 0) cells.push(text);
      else if (text) cells[column] = text;
      isUncalculated ||= isUncalculatedFormula(cell, text);
      length += text.length;
    }

    // A small file can give a huge text, by using one long string in many cells.
    length += cells.length;
    if (length > MOST_BYTES) throw tooLarge();
    rows[Math.max(rows.length, placeOf(attribute(row, " r")).row)] = cells;
  }

  length += fillMergedCells(rows, xml);
  if (length > MOST_BYTES) throw tooLarge();
  return { text: rows.map((cells) => cells.join("\t")).join("\n"), isUncalculated };
}

/** The words of a string, which may be in several runs of different styles, in quotes. */
export function quotedText(xml: string): string {
  const runs = Array.from(elements(xml, "t"), ({ content }) => unescaped(content));
  return quoted(runs.join(""));
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function cellText(cell: XmlElement, context: CellContext): string {
  if (!cell.content) return "";
  const type = attribute(cell, " t");
  if (type === "inlineStr") return quotedText(cell.content);

  const value = storedValue(cell.content);
  if (type === "s") return context.sharedStrings[Number(value)] ?? "";
  const isNumber = value !== "" && (type === "" || type === "n");
  if (!isNumber) return quoted(unescaped(value));

  if (context.isDateStyle[Number(attribute(cell, " s"))]) {
    const days = Math.floor(Number(value) + MIDNIGHT_TOLERANCE);
    // This is null beyond the calendar.
    const date = new Date(context.epoch + days * MS_PER_DAY).toJSON();
    if (date) return date.slice(0, "YYYY-MM-DD".length);
  }

  // A stored number has a decimal point whatever the region. An exponent keeps the table reader
  // from taking 1.234 for a thousand and more.
  return /^-?\d+\.\d{3}$/.test(value) ? `${value}e0` : value;
}

/** The content of a cell's `v` element. */
function storedValue(content: string): string {
  const tagEnd = content.indexOf("v>");
  if (tagEnd < 0) return "";
  const start = tagEnd + "v>".length;
  return content.slice(start, content.indexOf("<", start));
}

/** A formula of type `str` has been calculated, even if its value is empty. */
function isUncalculatedFormula(cell: XmlElement, text: string): boolean {
  const isEmpty = text === "" || text === '""';
  return isEmpty && /[<:]f[ >]/.test(cell.content) && attribute(cell, " t") !== "str";
}

/** The column and the row of a reference such as B7, from 0; -1 for a part that it lacks. */
function placeOf(reference: string): { column: number; row: number } {
  const [, letters = "", digits] = /^([A-Z]{0,3})(\d*)/.exec(reference) ?? [];
  // The letters are the digits of a number in base 26, from A = 1.
  let column = 0;
  for (const letter of letters) {
    column = 26 * column + letter.charCodeAt(0) - "A".charCodeAt(0) + 1;
  }
  return { column: column - 1, row: Math.min(MOST_ROWS, Number(digits)) - 1 };
}

/**
 * Copies a word or a date that is merged down several rows of numbers into each of them. It returns
 * the characters that it added.
 */
function fillMergedCells(rows: string[][], xml: string): number {
  const isNumber = (cell: string): boolean => cell !== "" && !Number.isNaN(Number(cell));
  const hasNumbers = rows.map((row) => row.some(isNumber));

  let added = 0;
  for (const merged of elements(xml, "mergeCell")) {
    const [first = "", last = "A1"] = attribute(merged, " ref").split(":");
    const { column, row: top } = placeOf(first);
    const bottom = placeOf(last).row;
    const text = rows[top]?.[column] ?? "";
    if (!hasNumbers[top] || isNumber(text) || added > MOST_BYTES) continue;

    for (const row of rows.slice(top + 1, bottom + 1)) {
      if (row) row[column] = text;
    }
    // A row that was shorter also gains the tabs up to this column.
    added += Math.max(0, bottom - top) * (text.length + column + 1);
  }
  return added;
}
