// What is said where a list is too long to show whole, and the words for what such lists hold.
import type { Phrases } from "../../shared/language.js";

export const LISTS = {
  cut: [
    "Only the first {shown} of the {count} {items} are shown.",
    "Hanya {shown} dari {count} {items} yang ditampilkan, yaitu yang pertama.",
  ],
  bars: ["bars", "batang"],
  changes: ["timed changes", "perubahan terjadwal"],
  columns: ["columns", "kolom"],
  coordinates: ["coordinates", "koordinat"],
  eigenvalues: ["eigenvalues", "nilai eigen"],
  equilibria: ["equilibria", "titik kesetimbangan"],
  events: ["events", "kejadian"],
  filters: ["filters", "penyaring"],
  inputs: ["parameters and initial values", "parameter dan nilai awal"],
  parameters: ["parameters", "parameter"],
  terms: ["terms", "suku"],
} as const satisfies Phrases;
