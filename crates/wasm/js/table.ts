// From a file's bytes to a table. The core reads the text; decoding and unzipping happen here,
// where the platform helps with them.
import { readText } from "#bindings/full";
import { isDiagnostic } from "./calls.js";
import type { Table, TableOptions } from "./data-types.js";
import { type Decoded, decode } from "./decode.js";
import * as faults from "./file-faults.js";
import type { Workbook } from "./xlsx.js";

/** The first bytes of an xlsx workbook, which is a zip file, and of Office's older container. */
const ZIP_SIGNATURE = [0x50, 0x4b, 0x03];
const OLD_OFFICE_SIGNATURE = [0xd0, 0xcf, 0x11];

type FileContent = Uint8Array | ArrayBuffer | string;

/** Throws a plain diagnostic, as the bindings do. */
export async function tableFrom(file: FileContent, options?: TableOptions): Promise<Table> {
  const bytes = bytesOf(file);
  if (bytes.byteLength > faults.MOST_BYTES) throw faults.tooLarge();

  const beginsWith = (signature: number[]): boolean =>
    signature.every((byte, index) => bytes[index] === byte);
  if (beginsWith(OLD_OFFICE_SIGNATURE)) throw faults.oldWorkbook();
  if (beginsWith(ZIP_SIGNATURE)) {
    const { openWorkbook } = await import("./xlsx.js");
    return readWorkbook(openWorkbook(bytes), options ?? {});
  }
  return readSeparated(bytes, options ?? {});
}

function bytesOf(file: FileContent): Uint8Array {
  if (typeof file === "string") return new TextEncoder().encode(file);
  if (file instanceof ArrayBuffer) return new Uint8Array(file);
  if (ArrayBuffer.isView(file)) return file;
  throw faults.notBytes();
}

function readSeparated(bytes: Uint8Array, options: TableOptions): Table {
  let decoded: Decoded;
  try {
    decoded = decode(bytes, options.encoding);
  } catch {
    throw faults.unknownEncoding(String(options.encoding));
  }

  const table: Table = readText(decoded.text, options);
  if (decoded.isGuess) table.warnings.unshift(faults.guessedEncoding());
  return { ...table, encoding: decoded.encoding, sheet: null, sheets: [] };
}

/** The sheet that `options` names, or else the first that holds a table. */
function readWorkbook(workbook: Workbook, options: TableOptions): Table {
  const { names } = workbook;
  if (options.sheet !== undefined) {
    if (!names.includes(options.sheet)) throw faults.unknownSheet(String(options.sheet), names);
    return readSheet(workbook, options.sheet, options);
  }

  for (const name of names) {
    try {
      const table = readSheet(workbook, name, options);
      if (names.length > 1) table.warnings.unshift(faults.severalSheets(name));
      return table;
    } catch (thrown) {
      if (!isDiagnostic(thrown) || thrown.code !== "no-table") throw thrown;
    }
  }
  // The core throws its own message for a file with no table.
  return readText("", {});
}

function readSheet(workbook: Workbook, name: string, options: TableOptions): Table {
  const { text, isUncalculated } = workbook.sheet(name);
  const table: Table = readText(text, { ...options, separator: "\t" });
  if (isUncalculated) table.warnings.unshift(faults.uncalculatedFormulas(name));
  return { ...table, encoding: null, sheet: name, sheets: workbook.names };
}
