import { speaker } from "../i18n/language.js";

export const PHRASES = {
  what: ["Compare", "Bandingkan"],
  scenarios: ["Scenarios", "Skenario"],
  values: ["Values of a parameter", "Nilai suatu parameter"],
  solvers: ["Solvers", "Metode numerik"],
  heading: ["Comparison", "Perbandingan"],
  panels: ["One chart for each", "Satu grafik untuk masing-masing"],
  current: ["Current sliders", "Penggeser saat ini"],
  name: ["Name for the current sliders", "Nama untuk penggeser saat ini"],
  keep: ["Keep as a scenario", "Simpan sebagai skenario"],
  unnamed: ["Scenario {count}", "Skenario {count}"],
  forget: ["Remove {name}", "Hapus {name}"],
  second: ["Second parameter", "Parameter kedua"],
  none: ["none", "tidak ada"],
  listOf: ["Values of {name}", "Nilai {name}"],
  badList: [
    "Type numbers with a semicolon, or a comma and a space, between them, such as 62%; 80%; 95%.",
    "Ketik bilangan yang dipisahkan titik koma, atau koma dan spasi, seperti 62%; 80%; 95%.",
  ],
  tooMany: [
    "That makes {count} runs, and the limit is {limit}. Use fewer values.",
    "Itu menghasilkan {count} simulasi, sedangkan batasnya {limit}. Kurangi nilainya.",
  ],
  overlay: ["{name} in each run", "{name} pada setiap simulasi"],
  outcomes: ["Outcomes of each run", "Hasil setiap simulasi"],
  run: ["Run", "Simulasi"],
  peakOf: ["Peak of {name}", "Puncak {name}"],
  infections: ["Total infections", "Total infeksi"],
  averted: ["Infections averted", "Infeksi tercegah"],
  ends: ["Outbreak ends", "Wabah berakhir"],
  notEnded: ["not by {time}", "belum pada {time}"],
  noOutbreak: ["no outbreak", "tidak ada wabah"],
  rule: [
    "Total infections are the new infections in the population of {name} up to the horizon, and those averted are counted against the first row. An outbreak ends when the infected compartments together last fall below {level}.",
    "Total infeksi adalah infeksi baru dalam populasi {name} sampai waktu akhir, dan yang tercegah dihitung terhadap baris pertama. Wabah berakhir saat jumlah semua kompartemen terinfeksi terakhir kali turun di bawah {level}.",
  ],
  accurate: ["Accurate solution", "Solusi teliti"],
  byMethod: [
    "{name} by each method, with a step of {step}",
    "{name} menurut setiap metode, dengan langkah {step}",
  ],
  errorOf: ["The error in {name}", "Galat pada {name}"],
  error: ["Absolute error", "Galat mutlak"],
  errors: ["Errors against the accurate solution", "Galat terhadap solusi teliti"],
  largest: ["Largest error", "Galat terbesar"],
  percent: ["As % of the peak", "Sebagai % puncak"],
  evaluations: ["Evaluations", "Evaluasi"],
  reference: [
    "The accurate solution is adaptive, with a relative tolerance of 10⁻¹³.",
    "Solusi teliti dihitung secara adaptif, dengan toleransi relatif 10⁻¹³.",
  ],
} as const;

export const words = speaker(PHRASES);
