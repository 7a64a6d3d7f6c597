// The report, and the formats that things are saved in.
import type { Phrases } from "../../shared/language.js";

export const EXPORT = {
  copyLatex: ["Copy as LaTeX", "Salin sebagai LaTeX"],
  copyMathML: ["Copy as MathML, for Word", "Salin sebagai MathML, untuk Word"],

  plain: ["Black and white", "Hitam putih"],
  en: ["CSV for English Excel", "CSV untuk Excel Inggris"],
  id: ["CSV for Indonesian Excel", "CSV untuk Excel Indonesia"],
  some: [
    "{caption} (one row in {count}; the CSV has all)",
    "{caption} (setiap baris ke-{count}; CSV memuat semuanya)",
  ],

  print: ["Print or save as PDF", "Cetak atau simpan sebagai PDF"],
  latex: ["Download LaTeX", "Unduh LaTeX"],
  scripts: ["The model as a script:", "Model sebagai skrip:"],
  broken: [
    "Mend the model first; the report describes a model that runs.",
    "Perbaiki modelnya dahulu; laporan menjelaskan model yang dapat dijalankan.",
  ],

  simulation: ["Simulation", "Simulasi"],
  solved: ["Method: {method}.", "Metode: {method}."],
  stepped: ["Step: {step}.", "Langkah: {step}."],
} as const satisfies Phrases;
