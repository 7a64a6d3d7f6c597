// The sheet for sharing and embedding.
import type { Phrases } from "../../shared/language.js";

export const SHARE = {
  share: ["Share", "Bagikan"],
  link: ["Link", "Tautan"],
  code: ["QR code of the link", "Kode QR tautan"],
  enlarge: ["Enlarge for the projector", "Perbesar untuk proyektor"],
  tooLong: [
    "This link is too long for a QR code. Send the link itself.",
    "Tautan ini terlalu panjang untuk kode QR. Kirim tautannya saja.",
  ],
  embed: ["Embed in a course page", "Sematkan di halaman kuliah"],
  layout: ["Show", "Tampilkan"],
  full: ["The whole page", "Seluruh halaman"],
  controls: ["The chart and sliders", "Grafik dan penggeser"],
  chart: ["The chart alone", "Grafik saja"],
  sliders: ["Sliders", "Penggeser"],
  html: ["HTML code", "Kode HTML"],
  copyCode: ["Copy the code", "Salin kode"],
  preview: ["Preview", "Pratinjau"],
} as const satisfies Phrases;
