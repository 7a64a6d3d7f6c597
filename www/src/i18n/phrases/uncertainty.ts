// Heat maps and uncertain parameters.
import type { Phrases } from "../../shared/language.js";

export const UNCERTAINTY = {
  measure: ["Outcome", "Keluaran"],
  r0: ["R₀", "R₀"],
  peak: ["Peak of {name}", "Puncak {name}"],
  peakTime: ["Peak time of {name}", "Waktu puncak {name}"],
  final: ["Final {name}", "{name} akhir"],
  infections: ["Total infections", "Total infeksi"],
  from: ["From", "Dari"],
  to: ["To", "Sampai"],

  map: ["Heat map", "Peta panas"],
  drawMap: ["Draw a map over two parameters", "Gambar peta atas dua parameter"],
  across: ["Across", "Sumbu x"],
  up: ["Up", "Sumbu y"],
  mapOf: ["{measure} over {x} and {y}", "{measure} terhadap {x} dan {y}"],
  click: ["Click the map to set both parameters.", "Klik peta untuk mengatur kedua parameter."],
  present: ["present values", "nilai saat ini"],

  spread: ["Uncertain parameters", "Parameter yang tidak pasti"],
  addSpread: ["Give a parameter a range", "Beri rentang pada parameter"],
  distribution: ["Distribution", "Sebaran"],
  uniform: ["uniform", "seragam"],
  normal: ["normal, 95% within", "normal, 95% di dalam"],
  "log-uniform": ["log-uniform", "log-seragam"],
  "log-normal": ["log-normal, 95% within", "log-normal, 95% di dalam"],
  runs: ["Runs", "Simulasi"],
  seed: ["Seed", "Benih acak"],
  sampled: [
    "{runs} runs from a Latin hypercube sample with the seed {seed}.",
    "{runs} simulasi dari sampel hiperkubus Latin dengan benih {seed}.",
  ],
  ranges: ["Distributions of the inputs", "Sebaran masukan"],
  bandsOf: ["{name}: median and bands", "{name}: median dan pita"],
  median: ["Median", "Median"],
  half: ["Middle 50%", "50% tengah"],
  most: ["Middle 95%", "95% tengah"],
  r0Spread: [
    "R₀ has the median {median}, and 95% of the runs lie between {low} and {high}. It is above 1 in {percent}% of them.",
    "Median R₀ adalah {median}, dan 95% simulasi berada di antara {low} dan {high}. Nilainya di atas 1 pada {percent}% simulasi.",
  ],
  r0Histogram: ["The distribution of R₀", "Sebaran R₀"],
  percent: ["% of runs", "% simulasi"],
  correlations: ["Partial rank correlations: {measure}", "Korelasi peringkat parsial: {measure}"],
  low: ["95% from", "95% dari"],
  high: ["to", "sampai"],
} as const satisfies Phrases;
