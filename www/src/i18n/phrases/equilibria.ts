// The words for the equilibria of a model with groups.
import type { Phrases } from "../../shared/language.js";

export const EQUILIBRIA = {
  totals: ["Totals over the groups", "Jumlah seluruh kelompok"],
  byGroup: ["Each group", "Setiap kelompok"],
} as const satisfies Phrases;
