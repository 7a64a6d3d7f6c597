import { FIRST_DIAGNOSTICS_ID } from "./diagnostics-id-first.js";
import { DERIVE } from "./indonesian/derive.js";
import { EXTENDED_LANGUAGE } from "./indonesian/extended-language.js";
import { FORMATS } from "./indonesian/formats.js";
import { PERIODIC } from "./indonesian/periodic.js";
import { STOCHASTIC } from "./indonesian/stochastic.js";
import { STUDIES } from "./indonesian/studies.js";

/**
 * The engine's errors and warnings in Indonesian, by code. A test checks them against its
 * catalogue.
 */
export const DIAGNOSTICS_ID: Record<string, string> = {
  ...FIRST_DIAGNOSTICS_ID,
  ...DERIVE,
  ...EXTENDED_LANGUAGE,
  ...FORMATS,
  ...PERIODIC,
  ...STOCHASTIC,
  ...STUDIES,
};

/** Those that the reader of files raises in TypeScript. */
export const FILE_DIAGNOSTICS_ID: Record<string, string> = {
  "unknown-sheet": "Buku kerja tidak memiliki lembar bernama {name}. Lembarnya adalah {options}.",
  "several-sheets": "Buku kerja memiliki beberapa lembar, dan yang dibaca adalah {name}.",
  "uncalculated-formulas":
    "Lembar {name} memuat rumus tanpa nilai tersimpan, yang dibaca sebagai kosong. Buka dan simpan lagi di aplikasi lembar kerja.",
  "old-workbook":
    "Ini buku kerja .xls lama, atau yang bersandi. Simpan sebagai xlsx atau CSV, tanpa sandi.",
  "damaged-workbook":
    "Buku kerja ini rusak, atau bukan berformat xlsx. Simpan ulang sebagai xlsx atau CSV.",
  "unknown-encoding": "{name} bukan nama pengodean. Berikan misalnya utf-8 atau windows-1252.",
  "guessed-encoding":
    "Berkas ini bukan Unicode, sehingga dibaca sebagai Windows-1252. Jika hurufnya tampak salah, pilih pengodeannya.",
};

export const INDONESIAN_MESSAGES = { ...FILE_DIAGNOSTICS_ID, ...DIAGNOSTICS_ID };
