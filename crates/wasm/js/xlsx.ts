// The sheets of an xlsx workbook (ECMA-376, part 1). It takes the file's bytes, and gives each
// sheet as tab-separated text. The libraries for this unpack without a limit, or are many times the
// size of the rest of the page; only values and date formats are needed here.
import { type UnzipFileInfo, unzipSync } from "fflate";
import { damagedWorkbook, MOST_BYTES, tooLarge } from "./file-faults.js";
import { type CellContext, quotedText, readSheet, type Sheet } from "./xlsx-sheet.js";
import { attribute, elements, unescaped, type XmlElement } from "./xml.js";

/** The built-in number formats that show a date (section 18.8.30). */
const DATE_FORMATS = [14, 15, 16, 17, 22, 27, 30, 36, 50, 57];

/** Excel allows no longer a format, and the limit bounds the time that its search takes. */
const LONGEST_FORMAT = 255;

/** Packing never doubles a part, but for this many bytes that even an empty one may take. */
const PACKING_OVERHEAD = 200;

export interface Workbook {
  /** The hidden sheets come last. */
  names: string[];
  sheet(name: string): Sheet;
}

export function openWorkbook(bytes: Uint8Array): Workbook {
  const parts = new Map(Object.entries(unzip(bytes)));
  const read = (path: string): string => new TextDecoder().decode(parts.get(path));

  const book = read("xl/workbook.xml");
  if (!book) throw damagedWorkbook();
  const paths = sheetPaths(book, read("xl/_rels/workbook.xml.rels"));

  const strings = elements(read("xl/sharedStrings.xml"), "si");
  // Excel counts a 29 February 1900 that never was, so its usual day 0 is 30 December 1899.
  const countsFrom1904 = /date1904="(1|true)"/.test(book);
  const context: CellContext = {
    sharedStrings: Array.from(strings, ({ content }) => quotedText(content)),
    isDateStyle: dateStyles(read("xl/styles.xml")),
    epoch: countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };

  return {
    names: [...paths.keys()],
    sheet: (name) => readSheet(read(paths.get(name) ?? ""), context),
  };
}

/** The XML parts of a workbook, by path. A file that cannot be unpacked has none. */
function unzip(bytes: Uint8Array): Record<string, Uint8Array> {
  const isXml = ({ name }: UnzipFileInfo): boolean => /^xl\/.*\.(xml|rels)$/.test(name);
  const hasLikelySizes = ({ size, originalSize }: UnzipFileInfo): boolean =>
    size <= 2 * originalSize + PACKING_OVERHEAD;

  // The sizes are added up before anything is unpacked, and fflate writes no more than a part
  // declares. Its filter is the only way to list the parts.
  let total = 0;
  const countAndSkip = (part: UnzipFileInfo): boolean => {
    if (isXml(part)) total += part.originalSize;
    return false;
  };
  try {
    unzipSync(bytes, { filter: countAndSkip });
    if (total <= MOST_BYTES) {
      return unzipSync(bytes, { filter: (part) => isXml(part) && hasLikelySizes(part) });
    }
  } catch {
    return {};
  }
  throw tooLarge();
}

/** The path of each sheet's part, by the sheet's name. The hidden sheets come last. */
function sheetPaths(book: string, relationships: string): Map<string, string> {
  const targets = new Map<string, string>();
  for (const relationship of elements(relationships, "Relationship")) {
    targets.set(attribute(relationship, " Id"), attribute(relationship, "Target"));
  }

  const isHidden = (sheet: XmlElement): boolean => /hidden/i.test(attribute(sheet, " state"));
  const sheets = [...elements(book, "sheet")];
  const visible = sheets.filter((sheet) => !isHidden(sheet));

  const paths = new Map<string, string>();
  for (const sheet of [...visible, ...sheets.filter(isHidden)]) {
    const target = targets.get(attribute(sheet, ":id")) ?? "";
    const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
    paths.set(unescaped(attribute(sheet, " name")), path);
  }
  return paths;
}

/** For each style of cell, whether it shows a date. */
function dateStyles(styles: string): boolean[] {
  const ownFormats = new Map<string, boolean>();
  for (const format of elements(styles, "numFmt")) {
    ownFormats.set(attribute(format, "numFmtId"), showsDate(attribute(format, "formatCode")));
  }

  const [cellStyles] = elements(styles, "cellXfs");
  return Array.from(elements(cellStyles?.content ?? "", "xf"), (style) => {
    const id = attribute(style, "numFmtId");
    return ownFormats.get(id) ?? DATE_FORMATS.includes(Number(id));
  });
}

/** Whether a number format has a day or a year, outside its quotes, brackets and escapes. */
function showsDate(formatCode: string): boolean {
  const format = unescaped(formatCode).slice(0, LONGEST_FORMAT);
  return /[dy]/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
}
