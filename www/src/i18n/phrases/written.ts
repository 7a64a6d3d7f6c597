// The worked analysis of a model with groups, events or delays.
import type { Phrases } from "../../shared/language.js";

export const WRITTEN = {
  runsOver: [
    "The index {indices} runs over the {count} groups {groups}.",
    "Indeks {indices} mencakup {count} kelompok: {groups}.",
  ],
  runOver: [
    "The indices {indices} run over the {count} groups {groups}.",
    "Indeks {indices} mencakup {count} kelompok: {groups}.",
  ],
  history: ["Before the start,", "Sebelum waktu awal,"],
  restOfHistory: [
    "Any other compartment has its initial value before the start.",
    "Kompartemen lainnya bernilai sama dengan nilai awalnya sebelum waktu awal.",
  ],
  constantHistory: [
    "Before the start, each compartment has its initial value.",
    "Sebelum waktu awal, setiap kompartemen bernilai sama dengan nilai awalnya.",
  ],
  every: ["At intervals of {period}:", "Setiap selang waktu {period}:"],
  everyFrom: [
    "At intervals of {period}, from {from}:",
    "Setiap selang waktu {period}, mulai {from}:",
  ],
  everyTo: ["At intervals of {period}, until {to}:", "Setiap selang waktu {period}, hingga {to}:"],
  everyFromTo: [
    "At intervals of {period}, from {from} until {to}:",
    "Setiap selang waktu {period}, mulai {from} hingga {to}:",
  ],
  when: ["Each time that {condition} turns true:", "Setiap kali {condition} mulai terpenuhi:"],
  constantBetweenEvents: [
    "So this population is constant between events.",
    "Jadi populasi ini konstan di antara dua kejadian.",
  ],

  byGroup: ["Values by group", "Nilai menurut kelompok"],
  group: ["Group", "Kelompok"],
  groups: ["groups", "kelompok"],
  valuesOf: ["The values of {name}", "Nilai {name}"],
  between: ["{count} values, from {low} to {high}", "{count} nilai, dari {low} sampai {high}"],
  followFormulas: ["These follow formulas:", "Nilai-nilai berikut mengikuti rumus:"],
  row: ["Row", "Baris"],
  column: ["Column", "Kolom"],
  diseaseFreeValues: ["The disease-free state", "Keadaan bebas penyakit"],
  othersEmpty: ["Every other compartment is empty.", "Semua kompartemen lainnya kosong."],
  endemicTotals: [
    "Endemic equilibria at the present values, with each family summed over its groups",
    "Titik endemik pada nilai saat ini, dijumlahkan untuk semua kelompok",
  ],

  infectedOnly: [
    "The infected compartments are {names}.",
    "Kompartemen terinfeksi adalah {names}.",
  ],
  blocks: [
    "Each block is given by its general entry, with the rows {rows} and the columns {columns}.",
    "Setiap blok dinyatakan dengan entri umumnya, dengan baris {rows} dan kolom {columns}.",
  ],
  otherEntries: ["Every other entry is zero.", "Semua entri lainnya nol."],
  delta: [
    "Kronecker’s delta {delta} is 1 if its two indices are equal, and 0 otherwise.",
    "Delta Kronecker {delta} bernilai 1 jika kedua indeksnya sama, dan 0 jika tidak.",
  ],
  smallDomain: [
    "The next-generation matrix is {definition}. Only the compartments that new infections enter matter, since the other rows are zero. The mean number of cases in {row} that one case in {column} causes is",
    "Matriks generasi berikutnya adalah {definition}. Hanya kompartemen yang menerima infeksi baru yang berperan, karena baris lainnya nol. Rata-rata banyaknya kasus pada {row} yang ditimbulkan oleh satu kasus pada {column} adalah",
  ],
  smallDomainByBlocks: [
    "The next-generation matrix is {definition}. Only the compartments that new infections enter matter, since the other rows are zero. With the rows {rows} and the columns {columns}, its general entries are",
    "Matriks generasi berikutnya adalah {definition}. Hanya kompartemen yang menerima infeksi baru yang berperan, karena baris lainnya nol. Dengan baris {rows} dan kolom {columns}, entri umumnya adalah",
  ],
  noGeneralK: [
    "The next-generation matrix is {definition}. No general entry was found for it, as happens when the infected age or move between groups, so it is computed in numbers.",
    "Matriks generasi berikutnya adalah {definition}. Entri umumnya tidak ditemukan, seperti yang terjadi bila individu terinfeksi menua atau berpindah kelompok, sehingga matriks ini dihitung secara numerik.",
  ],
  noGeneralEntries: [
    "No general entries were found for {F} and {V}, so the next-generation matrix {definition} is computed in numbers.",
    "Entri umum {F} dan {V} tidak ditemukan, sehingga matriks generasi berikutnya {definition} dihitung secara numerik.",
  ],
  numbers: [
    "At the present values, in the order {names}, it is",
    "Pada nilai saat ini, dengan urutan {names}, matriks itu adalah",
  ],
  heatMap: [
    "The next-generation matrix, over the {count} compartments that new infections enter",
    "Matriks generasi berikutnya, untuk {count} kompartemen yang menerima infeksi baru",
  ],

  frozen: ["frozen", "beku"],
  heldStill: [
    "The model repeats in time. The next two sections hold its rates at their starting values and leave out any pulses, so their number is written {name}. The number that decides follows them.",
    "Model ini berulang terhadap waktu. Dua bagian berikut menahan lajunya pada nilai awal dan mengabaikan pulsa, sehingga bilangannya ditulis {name}. Bilangan yang menentukan diberikan sesudahnya.",
  ],
  frozenEquilibria: [
    "This section holds the rates at their starting values and leaves out any pulses, so any R₀ in it is the frozen one. Whether the disease spreads is decided by the reproduction number over a period.",
    "Bagian ini menahan laju pada nilai awalnya dan mengabaikan pulsa, sehingga R₀ di sini adalah nilai beku. Penyebaran penyakit ditentukan oleh bilangan reproduksi untuk satu periode.",
  ],

  delaysInMatrices: [
    "A delayed value counts here as the present one, since {R0} asks how many are infected and not when. Those whom a stage of fixed length hands on are counted where they arrive.",
    "Di sini nilai tertunda diperlakukan sebagai nilai saat ini, karena {R0} menghitung banyaknya infeksi, bukan waktunya. Individu yang keluar dari tahap berdurasi tetap dihitung pada kompartemen tujuannya.",
  ],
  leadingWithDelays: [
    "With the delays, a few cases grow at the rate {growth}, and the largest real part of a characteristic root of the whole system is {leading}.",
    "Dengan waktu tunda, laju pertumbuhan kasus awal adalah {growth}, dan bagian real terbesar dari akar karakteristik seluruh sistem adalah {leading}.",
  ],
  jacobianByPresent: [
    "In the order {names}, the Jacobian by the present state is",
    "Dengan urutan {names}, matriks Jacobi terhadap keadaan saat ini adalah",
  ],
  jacobianByDelayed: [
    "and the Jacobian by the state at {time} is",
    "dan matriks Jacobi terhadap keadaan pada {time} adalah",
  ],
} as const satisfies Phrases;
