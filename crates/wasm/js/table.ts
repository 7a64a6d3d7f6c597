// From a file's bytes to a table. The core reads the text; decoding and unzipping are left to the platform.
import { readText } from "#bindings/full";
import { isDiagnostic } from "./calls.js";
import type { Table, TableOptions } from "./data-types.js";
import { decode } from "./decode.js";
import { fault, MOST_BYTES, tooLarge } from "./file-faults.js";

async function readWorkbook(bytes: Uint8Array, options: TableOptions): Promise<Table> {
  const { names, sheet: open } = (await import("./xlsx.js")).openWorkbook(bytes);
  if (options.sheet !== undefined && !names.includes(options.sheet)) {
    throw fault(
      "unknown-sheet",
      "The workbook has no sheet called {name}. Its sheets are {options}.",
      {
        name: String(options.sheet),
        options: names.join(", "),
      },
    );
  }
  const candidates = options.sheet === undefined ? names : [options.sheet];
  for (const sheet of candidates) {
    try {
      const { text, isUncalculated } = open(sheet);
      const table: Table = readText(text, { ...options, separator: "\t" });
      if (isUncalculated) {
        const remedy = "Open it in a spreadsheet and save it again.";
        table.warnings.unshift(
          fault(
            "uncalculated-formulas",
            `The sheet {name} has formulas with no stored value, which are read as gaps. ${remedy}`,
            { name: sheet },
          ),
        );
      }
      if (candidates.length > 1)
        table.warnings.unshift(
          fault("several-sheets", "The workbook has several sheets, and {name} was read.", {
            name: sheet,
          }),
        );
      return { ...table, encoding: null, sheet, sheets: names };
    } catch (thrown) {
      if (
        !isDiagnostic(thrown) ||
        thrown.code !== "no-table" ||
        sheet === candidates[candidates.length - 1]
      )
        throw thrown;
    }
  }
  return readText("", {});
}

/** Throws a plain diagnostic, as the bindings do. */
export async function tableFrom(
  file: Uint8Array | ArrayBuffer | string,
  options: TableOptions = {},
): Promise<Table> {
  if (typeof file !== "string" && !(file instanceof ArrayBuffer) && !ArrayBuffer.isView(file)) {
    throw fault("wrong-type", "{name} has the wrong type. Give a value of type {expected}.", {
      name: "bytes",
      expected: "Uint8Array",
    });
  }
  const bytes =
    typeof file === "string"
      ? new TextEncoder().encode(file)
      : file instanceof ArrayBuffer
        ? new Uint8Array(file)
        : file;
  if (bytes.byteLength > MOST_BYTES) throw tooLarge();
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    return readWorkbook(bytes, options ?? {});
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw fault(
      "old-workbook",
      "This is an old .xls workbook, or one with a password. Save it as xlsx or CSV, with no password.",
    );
  }
  const read = (): ReturnType<typeof decode> => {
    try {
      return decode(bytes, options?.encoding);
    } catch {
      throw fault(
        "unknown-encoding",
        "{name} is not an encoding. Give one such as utf-8 or windows-1252.",
        {
          name: String(options.encoding),
        },
      );
    }
  };
  const { text, encoding, isGuess } = read();
  const table: Table = readText(text, options);
  if (isGuess)
    table.warnings.unshift(
      fault(
        "guessed-encoding",
        "The file is not in Unicode, so it is read as Windows-1252. If its letters look wrong, choose the encoding.",
      ),
    );
  return { ...table, encoding, sheet: null, sheets: [] };
}
