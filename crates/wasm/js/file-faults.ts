// The errors and warnings about a file that arise before the core reads its text. Each is a plain
// diagnostic, like those of the core.
import type { Diagnostic } from "./types.js";

/** The same limit as the core's. */
export const MOST_BYTES = 64 * 1024 * 1024;

function fault(code: string, template: string, args: Diagnostic["args"] = {}): Diagnostic {
  const message = template.replace(/\{(\w+)\}/g, (_, key: string) => String(args[key]));
  return { code, message, args };
}

export function tooLarge(): Diagnostic {
  return fault(
    "file-too-large",
    "The file is larger than the limit of {limit} bytes, when unpacked. Keep only the rows and columns that you need.",
    { limit: MOST_BYTES },
  );
}

export function notBytes(): Diagnostic {
  const args = { name: "bytes", expected: "Uint8Array" };
  return fault("wrong-type", "{name} has the wrong type. Give a value of type {expected}.", args);
}

export function unknownEncoding(name: string): Diagnostic {
  return fault(
    "unknown-encoding",
    "{name} is not an encoding. Give one such as utf-8 or windows-1252.",
    { name },
  );
}

export function guessedEncoding(): Diagnostic {
  return fault(
    "guessed-encoding",
    "The file is not in Unicode, so it is read as Windows-1252. If its letters look wrong, choose the encoding.",
  );
}

export function oldWorkbook(): Diagnostic {
  return fault(
    "old-workbook",
    "This is an old .xls workbook, or one with a password. Save it as xlsx or CSV, with no password.",
  );
}

export function damagedWorkbook(): Diagnostic {
  return fault(
    "damaged-workbook",
    "This workbook is damaged, or is not in the xlsx format. Save it again as xlsx or CSV.",
  );
}

export function unknownSheet(name: string, sheets: string[]): Diagnostic {
  return fault(
    "unknown-sheet",
    "The workbook has no sheet called {name}. Its sheets are {options}.",
    { name, options: sheets.join(", ") },
  );
}

export function severalSheets(name: string): Diagnostic {
  return fault("several-sheets", "The workbook has several sheets, and {name} was read.", { name });
}

export function uncalculatedFormulas(name: string): Diagnostic {
  return fault(
    "uncalculated-formulas",
    "The sheet {name} has formulas with no stored value, which are read as gaps. Open it in a spreadsheet and save it again.",
    { name },
  );
}
