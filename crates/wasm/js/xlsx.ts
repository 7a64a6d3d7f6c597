// The sheets of an xlsx workbook (ECMA-376) as tab-separated text. The libraries for this unpack without a limit, or
// are many times the size of the rest of the page; only values and date formats are needed here.
import { unzipSync } from "fflate";
import { fault, MOST_BYTES, tooLarge } from "./file-faults.js";

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const DATE_FORMATS = [14, 15, 16, 17, 22, 27, 30, 36, 50, 57];

function plain(xml: string): string {
  const character = (whole: string, name?: string, code?: string): string => {
    const point = code ? Number(`0x${code}`) : Number(name?.replace("#x", "0x").replace("#", ""));
    return point >= 0 && point <= 0x10ffff
      ? String.fromCodePoint(point || 32)
      : (ENTITIES[name ?? ""] ?? whole);
  };
  return xml.replace(/&(#?\w{1,8});|_x([\dA-F]{4})_/g, character);
}

/** The attributes and the content of each element with this name. It never looks back, so it takes linear time. */
function* elements(xml: string, name: string): Generator<[attributes: string, content: string]> {
  const opening = new RegExp(`<((?:\\w{1,20}:)?${name})(?=[\\s/>])([^<>]*)>`, "g");
  for (let found = opening.exec(xml); found; found = opening.exec(xml)) {
    const [, tag, attributes = ""] = found;
    const [start, end] = [
      opening.lastIndex,
      attributes.endsWith("/") ? opening.lastIndex : xml.indexOf(`</${tag}>`, opening.lastIndex),
    ];
    if (end < 0)
      throw fault(
        "damaged-workbook",
        "This workbook is damaged, or is not in the xlsx format. Save it again as xlsx or CSV.",
      );
    opening.lastIndex = end;
    yield [attributes, xml.slice(start, end)];
  }
}

function attribute(attributes: string, name: string): string {
  const start = attributes.indexOf(`${name}=`) + name.length + 2;
  return start < name.length + 2
    ? ""
    : attributes.slice(start, attributes.indexOf(attributes[start - 1] ?? '"', start));
}

const wordsIn = (xml: string): string =>
  Array.from(elements(xml, "t"), ([, text]) => plain(text)).join("");
const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** For each style, whether it shows a date. */
function dateStyles(styles: string): boolean[] {
  const isDate = (code: string): boolean =>
    /[dy]/i.test(
      plain(code)
        .slice(0, 255)
        .replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""),
    );
  const own = new Map(
    Array.from(elements(styles, "numFmt"), ([at]) => [
      attribute(at, "numFmtId"),
      isDate(attribute(at, "formatCode")),
    ]),
  );
  const [[, formats = ""] = []] = elements(styles, "cellXfs");
  return Array.from(
    elements(formats, "xf"),
    ([at]) =>
      own.get(attribute(at, "numFmtId")) ??
      DATE_FORMATS.includes(Number(attribute(at, "numFmtId"))),
  );
}

function unzip(bytes: Uint8Array): Record<string, Uint8Array> {
  let total = 0;
  try {
    // The sizes are checked before anything is unpacked, and fflate writes no more than a part declares.
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        total += /^xl\/.*\.(xml|rels)$/.test(name) ? originalSize : 0;
        return false;
      },
    });
    if (total <= MOST_BYTES)
      return unzipSync(bytes, {
        filter: ({ name, size, originalSize }) =>
          /^xl\/.*\.(xml|rels)$/.test(name) && size <= 2 * originalSize + 200,
      });
  } catch {
    return {};
  }
  throw tooLarge();
}

/** The column and the row of a reference such as B7, from 0; -1 for a part that it lacks. */
function placeOf(reference: string): [number, number] {
  const [, letters = "", digits] = /^([A-Z]{0,3})(\d*)/.exec(reference) ?? [];
  return [
    [...letters].reduce((sum, c) => 26 * sum + c.charCodeAt(0) - 64, 0) - 1,
    Math.min(2 ** 20, Number(digits)) - 1,
  ];
}

/** A word or a date that is merged down several rows of numbers belongs to each. Returns the characters added. */
function fillMerged(rows: string[][], xml: string): number {
  const isNumber = (cell: string): boolean => cell !== "" && !Number.isNaN(Number(cell));
  const hasNumbers = rows.map((row) => row.some(isNumber));
  let added = 0;
  for (const [at] of elements(xml, "mergeCell")) {
    const [[column, top] = [0, 0], [, bottom] = [0, 0]] = attribute(at, " ref")
      .split(":")
      .map(placeOf);
    const text = rows[top]?.[column] ?? "";
    if (!hasNumbers[top] || isNumber(text) || added > MOST_BYTES) continue;
    for (const row of rows.slice(top + 1, bottom + 1)) if (row) row[column] = text;
    added += Math.max(0, bottom - top) * (text.length + column + 1);
  }
  return added;
}

export interface Workbook {
  /** The hidden sheets come last. */
  names: string[];
  sheet(name: string): { text: string; isUncalculated: boolean };
}

export function openWorkbook(bytes: Uint8Array): Workbook {
  const parts = new Map(Object.entries(unzip(bytes)));
  const read = (path: string): string => new TextDecoder().decode(parts.get(path));
  // An unclosed element is how a missing workbook reports itself.
  const book = read("xl/workbook.xml") || "<sheet>";
  const targets = new Map(
    Array.from(elements(read("xl/_rels/workbook.xml.rels"), "Relationship"), ([at]) => [
      attribute(at, " Id"),
      attribute(at, "Target"),
    ]),
  );
  const isHidden = (at: string): number => Number(/hidden/i.test(attribute(at, " state")));
  const sheets = new Map(
    [...elements(book, "sheet")]
      .sort(([a], [b]) => isHidden(a) - isHidden(b))
      .map(([at]) => [plain(attribute(at, " name")), targets.get(attribute(at, ":id")) ?? ""]),
  );
  const [strings, isDate] = [
    Array.from(elements(read("xl/sharedStrings.xml"), "si"), ([, xml]) => quoted(wordsIn(xml))),
    dateStyles(read("xl/styles.xml")),
  ];
  const epoch = /date1904="(1|true)"/.test(book) ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);

  const cell = (attributes: string, xml: string): string => {
    const [type, start] = [attribute(attributes, " t"), xml.indexOf("v>") + 2];
    if (type === "inlineStr") return quoted(wordsIn(xml));
    const value = start < 2 ? "" : xml.slice(start, xml.indexOf("<", start));
    if (type === "s") return strings[Number(value)] ?? "";
    if (value === "" || (type !== "" && type !== "n")) return quoted(plain(value));
    const date =
      isDate[Number(attribute(attributes, " s"))] &&
      new Date(epoch + Math.floor(Number(value) + 1e-7) * 86_400_000).toJSON();
    // A stored number has a decimal point whatever the region, and an exponent says so.
    return date ? date.slice(0, 10) : /^-?\d+\.\d{3}$/.test(value) ? `${value}e0` : value;
  };
  const sheet: Workbook["sheet"] = (name) => {
    const [target = "", rows] = [sheets.get(name), [] as string[][]];
    const whole = read(target.startsWith("/") ? target.slice(1) : `xl/${target}`);
    let [length, isUncalculated] = [0, false];
    for (const [at, xml] of elements(whole, "row")) {
      const cells: string[] = [];
      for (const [attributes, content] of elements(xml, "c")) {
        const [[column], text] = [
          placeOf(attribute(attributes, " r")),
          content && cell(attributes, content),
        ];
        if (text || column < 0) cells[column < 0 ? cells.length : column] = text;
        isUncalculated ||=
          /^(|"")$/.test(text) &&
          /[<:]f[ >]/.test(content) &&
          attribute(attributes, " t") !== "str";
        length += text.length;
      }
      length += cells.length;
      if (length > MOST_BYTES) throw tooLarge();
      rows[Math.max(rows.length, placeOf(attribute(at, " r"))[1])] = cells;
    }
    if (length + fillMerged(rows, whole) > MOST_BYTES) throw tooLarge();
    return { text: rows.map((cells) => cells.join("\t")).join("\n"), isUncalculated };
  };
  return { names: [...sheets.keys()], sheet };
}
