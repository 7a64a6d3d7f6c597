// The worked analysis, and the check of a student's own formula.
import type { Phrases } from "../../shared/language.js";

export const ANALYSIS = {
  system: ["The system", "Sistem persamaan"],
  where: ["where", "dengan"],
  changesAt: ["At {time}:", "Pada {time}:"],
  moreEquations: ["There are {count} more.", "Masih ada {count} lagi."],
  diagram: ["Compartment diagram", "Diagram kompartemen"],
  values: ["Parameters and initial values", "Parameter dan nilai awal"],
  symbol: ["Symbol", "Simbol"],
  meaning: ["Meaning", "Keterangan"],
  value: ["Value", "Nilai"],
  total: [
    "Adding the equations gives the change of {sum}:",
    "Dengan menjumlahkan persamaan diperoleh perubahan {sum}:",
  ],
  constantTotal: ["So this population is constant.", "Jadi populasi ini konstan."],
  assuming: [
    "The formulas below rely on {conditions}, as at the present values.",
    "Rumus di bawah ini mengandalkan {conditions}, sesuai nilai saat ini.",
  ],
  noForm: [
    "No closed form was found, or its algebra exceeds the budget of 200,000 steps, so here are the numbers.",
    "Bentuk tertutup tidak ditemukan, atau aljabarnya melebihi batas 200.000 langkah, sehingga yang diberikan adalah nilainya.",
  ],

  diseaseFree: ["The disease-free equilibrium", "Titik kesetimbangan bebas penyakit"],
  setToZero: [
    "With {infected} and every derivative zero, the equations give",
    "Dengan {infected} dan semua turunan nol, persamaan memberikan",
  ],
  continuum: [
    "The disease-free states form a continuum. This is the one at which the whole initial population settles.",
    "Keadaan bebas penyakit membentuk kontinum. Inilah keadaan tempat seluruh populasi awal menetap.",
  ],

  r0: ["The basic reproduction number", "Bilangan reproduksi dasar"],
  infected: [
    "The infected compartments are {names}. The terms counted as new infections are",
    "Kompartemen terinfeksi adalah {names}. Suku yang dihitung sebagai infeksi baru adalah",
  ],
  matrices: [
    "Their derivatives at the disease-free equilibrium form {F}, and those of the net outflows by every other route form {V}:",
    "Turunannya pada titik bebas penyakit membentuk {F}, dan turunan aliran keluar bersih melalui semua jalur lain membentuk {V}:",
  ],
  nextGeneration: [
    "The next-generation matrix is {definition}:",
    "Matriks generasi berikutnya adalah {definition}:",
  ],
  radius: [
    "{R0} is its spectral radius (van den Driessche and Watmough 2002):",
    "{R0} adalah radius spektralnya (van den Driessche dan Watmough 2002):",
  ],
  spreaders: [
    "Several things spread by contact. Taken as the only infection, each has a number of its own:",
    "Beberapa hal menyebar lewat kontak. Sebagai satu-satunya infeksi, masing-masing memiliki bilangannya sendiri:",
  ],
  conditions: ["Whether {R0} is a threshold", "Apakah {R0} merupakan ambang"],
  conditionsChecked: [
    "Van den Driessche and Watmough (2002) prove that it is, under five conditions. They are checked here at the present values, at and near the disease-free equilibrium.",
    "Van den Driessche dan Watmough (2002) membuktikannya dengan lima syarat. Syarat itu diperiksa pada nilai saat ini, di titik bebas penyakit dan di sekitarnya.",
  ],
  A1: ["New infections are not negative.", "Infeksi baru tidak negatif."],
  A2: [
    "Nobody leaves an empty compartment.",
    "Tidak ada yang keluar dari kompartemen yang kosong.",
  ],
  A3: [
    "New infections enter only infected compartments.",
    "Infeksi baru hanya masuk ke kompartemen terinfeksi.",
  ],
  A4: [
    "A population that is free of disease stays free of it.",
    "Populasi yang bebas penyakit tetap bebas penyakit.",
  ],
  A5: [
    "Without new infections, the disease-free equilibrium is stable.",
    "Tanpa infeksi baru, titik bebas penyakit stabil.",
  ],
  conditionHolds: ["This holds.", "Syarat ini terpenuhi."],
  conditionMarginal: [
    "This holds but for eigenvalues whose real part is zero, as a population without births has. So {R0} decides whether a few cases grow, but the population need not return to the same state.",
    "Syarat ini terpenuhi kecuali untuk nilai eigen yang bagian realnya nol, seperti pada populasi tanpa kelahiran. Jadi {R0} menentukan apakah kasus awal bertambah, tetapi populasi belum tentu kembali ke keadaan yang sama.",
  ],
  conditionFails: ["This fails in {name}.", "Syarat ini tidak terpenuhi pada {name}."],
  conditionNotAtRest: [
    "This fails, because the state is not an equilibrium.",
    "Syarat ini tidak terpenuhi karena keadaannya bukan titik kesetimbangan.",
  ],
  leading: [
    "The largest real part of an eigenvalue is {growth} for {matrix}, and {leading} for the whole Jacobian.",
    "Bagian real terbesar dari nilai eigen adalah {growth} untuk {matrix}, dan {leading} untuk seluruh matriks Jacobi.",
  ],
  undecided: [
    "So {R0} does not decide here whether the disease spreads.",
    "Jadi di sini {R0} tidak menentukan apakah penyakit menyebar.",
  ],
  above: [
    "Since {inequality}, the disease can invade the disease-free population.",
    "Karena {inequality}, penyakit dapat menyebar dalam populasi bebas penyakit.",
  ],
  below: [
    "Since {inequality}, a few cases in the disease-free population die out.",
    "Karena {inequality}, penyakit akan menghilang bila kasus awalnya sedikit dalam populasi bebas penyakit.",
  ],
  atOne: ["Here {R0IsOne}, the threshold.", "Di sini {R0IsOne}, tepat di ambang."],

  endemic: ["The endemic equilibrium", "Titik kesetimbangan endemik"],
  closed: [
    "With infection present and every derivative zero, the equations give",
    "Dengan adanya infeksi dan semua turunan nol, persamaan memberikan",
  ],
  exists: [
    "At the present values none of these is negative, so this equilibrium exists.",
    "Pada nilai saat ini tidak ada yang negatif, sehingga titik ini ada.",
  ],
  absent: [
    "At the present values the infected compartments here are not all positive, so this is not an endemic state.",
    "Pada nilai saat ini kompartemen terinfeksinya tidak semuanya positif, sehingga ini bukan titik endemik.",
  ],
  inTermsOf: [
    "With every derivative zero, each compartment follows from {unknown}:",
    "Dengan semua turunan nol, setiap kompartemen dinyatakan dalam {unknown}:",
  ],
  force: [
    "Write {unknown} for the force of infection:",
    "Misalkan {unknown} adalah laju infeksi per individu rentan:",
  ],
  solves: ["and {unknown} solves {equation}, where", "dan {unknown} memenuhi {equation}, dengan"],
  noRoot: [
    "At the present values no root gives a non-negative state.",
    "Pada nilai saat ini tidak ada akar yang memberikan keadaan tak negatif.",
  ],
  roots: [
    "At the present values the roots that give an endemic state are {roots}.",
    "Pada nilai saat ini akar yang memberikan titik endemik adalah {roots}.",
  ],
  found: ["Endemic equilibria at the present values", "Titik endemik pada nilai saat ini"],
  none: [
    "At the present values there is no endemic equilibrium.",
    "Pada nilai saat ini tidak ada titik kesetimbangan endemik.",
  ],
  noneFound: [
    "At the present values no endemic equilibrium was found.",
    "Pada nilai saat ini tidak ditemukan titik kesetimbangan endemik.",
  ],

  stability: ["Stability", "Kestabilan"],
  jacobian: [
    "In the order {names}, the Jacobian is",
    "Dengan urutan {names}, matriks Jacobinya adalah",
  ],
  atDiseaseFree: ["At the disease-free equilibrium {name}", "Pada titik bebas penyakit {name}"],
  atEndemic: ["At the endemic equilibrium {name}", "Pada titik endemik {name}"],
  atUnclassified: ["At the equilibrium {name}", "Pada titik kesetimbangan {name}"],
  characteristic: ["The characteristic polynomial is", "Polinomial karakteristiknya adalah"],
  row: ["Row", "Baris"],
  column: ["Column {count}", "Kolom {count}"],
  hurwitz: ["The Hurwitz determinants are", "Determinan Hurwitznya adalah"],
  eigenvalues: ["The eigenvalues are", "Nilai eigennya adalah"],
  plane: ["Eigenvalues in the complex plane", "Nilai eigen pada bidang kompleks"],
  real: ["Real part", "Bagian real"],
  imaginary: ["Imaginary part", "Bagian imajiner"],
  negative: ["negative real part", "bagian real negatif"],
  notNegative: ["zero or positive real part", "bagian real nol atau positif"],
  stable: [
    "Therefore {name} is locally asymptotically stable.",
    "Jadi {name} stabil asimtotik lokal.",
  ],
  unstable: ["Therefore {name} is unstable.", "Jadi {name} tidak stabil."],
  marginal: ["Therefore {name} is marginal.", "Jadi {name} marginal."],

  check: ["Check my work", "Periksa jawaban saya"],
  checkHint: [
    "Type your own formula. It is compared with the model at many values of the parameters.",
    "Ketik rumus Anda sendiri. Rumus itu dibandingkan dengan model pada banyak nilai parameter.",
  ],
  formulaFor: ["Formula for", "Rumus untuk"],
  yourFormula: ["Your formula", "Rumus Anda"],
  checkNow: ["Check", "Periksa"],
  agrees: [
    "Your formula agrees with the model at all {trials} sets of values tried.",
    "Rumus Anda sesuai dengan model pada semua {trials} kumpulan nilai yang dicoba.",
  ],
  square: [
    "Your formula is {square}. It crosses 1 where {R0} does, so it gives the right threshold, but it counts two generations as one.",
    "Rumus Anda adalah {square}. Nilainya melewati 1 bersama {R0}, sehingga ambangnya benar, tetapi dua generasi dihitung sebagai satu.",
  ],
  "square-root": [
    "Your formula is the square root of {R0}. It gives the right threshold, but not the same value.",
    "Rumus Anda adalah akar kuadrat {R0}. Ambangnya benar, tetapi nilainya tidak sama.",
  ],
  "same-threshold": [
    "Your formula is not {R0}, but it shares its threshold: it is 1 where {R0} is, and on the same side of 1 elsewhere.",
    "Rumus Anda bukan {R0}, tetapi ambangnya sama: bernilai 1 saat {R0} bernilai 1, dan selain itu berada di sisi yang sama.",
  ],
  differs: ["Your formula does not agree with the model.", "Rumus Anda tidak sesuai dengan model."],
  atPresent: [
    "At the present values it gives {yours}, and the model gives {right}.",
    "Pada nilai saat ini hasilnya {yours}, sedangkan model memberikan {right}.",
  ],
  atOther: [
    "With {values} it gives {yours}, and the model gives {right}.",
    "Dengan {values} hasilnya {yours}, sedangkan model memberikan {right}.",
  ],
} as const satisfies Phrases;
