// The words for the list of a run's events.
import type { Phrases } from "../../shared/language.js";

export const EVENTS = {
  events: ["Events", "Kejadian"],
  cause: ["Cause", "Pemicu"],
  sets: ["New values", "Nilai baru"],
  at: ["A set time, line {line}", "Waktu terjadwal, baris {line}"],
  every: ["A repeat, line {line}", "Pengulangan, baris {line}"],
  when: ["A condition, line {line}", "Syarat, baris {line}"],
  intervention: ["An intervention", "Intervensi"],
  moreValues: ["and {count} more", "dan {count} lainnya"],
  later: ["{count} later events", "{count} kejadian berikutnya"],
  asLines: [
    "A dashed line on the chart marks each of these times.",
    "Garis putus-putus pada grafik menandai setiap waktu ini.",
  ],
  asTicks: [
    "Short strokes along the top of the chart mark these times.",
    "Garis pendek di tepi atas grafik menandai waktu-waktu ini.",
  ],
} as const satisfies Phrases;
