// Sensitivity, thresholds, bifurcations and phase portraits.
import type { Phrases } from "../../shared/language.js";

export const EXPLORE = {
  parameter: ["Parameter", "Parameter"],
  meaning: ["Meaning", "Keterangan"],
  from: ["From", "Dari"],
  to: ["To", "Sampai"],
  byR0: ["Against R₀", "Terhadap R₀"],
  across: ["Across", "Sumbu x"],
  up: ["Up", "Sumbu y"],

  sensitivity: ["Sensitivity of {R0}", "Sensitivitas {R0}"],
  index: ["Index", "Indeks"],
  indices: ["Normalised sensitivity indices of R₀", "Indeks sensitivitas ternormalisasi R₀"],
  indexMeans: [
    "The index {index} is the percentage by which {R0} changes when {p} rises by 1%. It includes the effect of {p} through the disease-free state and through other parameters.",
    "Indeks {index} adalah persentase perubahan {R0} saat {p} naik 1%. Indeks ini mencakup pengaruh {p} melalui keadaan bebas penyakit dan melalui parameter lain.",
  ],
  familyIndex: [
    "A parameter with a value for each group has one bar, for a rise of all those values together. The table gives each alone.",
    "Parameter yang memiliki nilai untuk setiap kelompok ditampilkan sebagai satu batang, untuk kenaikan semua nilai itu bersama-sama. Tabel memuat indeks masing-masing.",
  ],

  threshold: ["The threshold in {name}", "Ambang untuk {name}"],
  falls: [
    "{R0IsOne} at {value}, and it is below 1 just above that value.",
    "{R0IsOne} pada {value}, dan di bawah 1 untuk nilai yang sedikit lebih besar.",
  ],
  rises: [
    "{R0IsOne} at {value}, and it is below 1 just under that value.",
    "{R0IsOne} pada {value}, dan di bawah 1 untuk nilai yang sedikit lebih kecil.",
  ],
  neverEnough: [
    "No value of {name} from {from} to {to} is enough: {R0} never falls below {least}.",
    "Tidak ada nilai {name} dari {from} sampai {to} yang cukup: {R0} tidak pernah turun di bawah {least}.",
  ],
  alwaysEnough: [
    "{R0} is below 1 for every {name} from {from} to {to}.",
    "{R0} di bawah 1 untuk setiap {name} dari {from} sampai {to}.",
  ],
  against: ["R₀ against {name}", "R₀ terhadap {name}"],
  present: ["present value", "nilai saat ini"],

  bifurcation: ["Bifurcation diagram", "Diagram bifurkasi"],
  branches: ["Equilibria against {name}", "Titik kesetimbangan terhadap {name}"],
  points: ["Bifurcation points", "Titik bifurkasi"],
  kind: ["Kind", "Jenis"],
  transcritical: ["Transcritical", "Transkritis"],
  fold: ["Fold", "Lipat"],
  hopf: ["Hopf", "Hopf"],
  forward: [
    "The bifurcation at {R0IsOne} is forward: the endemic state appears as {R0} rises above 1.",
    "Bifurkasi pada {R0IsOne} adalah bifurkasi maju: titik endemik muncul saat {R0} melewati 1.",
  ],
  backward: [
    "The bifurcation at {R0IsOne} is backward: endemic states exist below 1, so bringing {R0} just under 1 need not end the disease.",
    "Bifurkasi pada {R0IsOne} adalah bifurkasi mundur: titik endemik ada di bawah 1, sehingga menurunkan {R0} sedikit di bawah 1 belum tentu mengakhiri penyakit.",
  ],
  noPoints: ["There is no bifurcation in this range.", "Tidak ada bifurkasi dalam rentang ini."],

  portrait: ["Phase portrait", "Potret fase"],
  trajectories: ["Trajectories of {y} against {x}", "Lintasan {y} terhadap {x}"],
  ownRun: ["from the initial values", "dari nilai awal"],
  otherRuns: ["from other starts", "dari titik awal lain"],
  stableState: ["stable equilibrium", "titik stabil"],
  otherState: ["unstable or marginal equilibrium", "titik tidak stabil atau marginal"],
} as const satisfies Phrases;
