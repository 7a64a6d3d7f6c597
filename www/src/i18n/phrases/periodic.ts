// R0 over a period, for a model with seasons or pulses.
import type { Phrases } from "../../shared/language.js";

export const PERIODIC = {
  overPeriod: ["over a period of {period}", "untuk periode {period}"],
  above: [
    "Above 1: a few cases grow from each period to the next, so the disease can spread.",
    "Di atas 1: kasus yang sedikit bertambah dari satu periode ke periode berikutnya, sehingga penyakit dapat menyebar.",
  ],
  below: [
    "Below 1: a few cases may rise for a time, but over whole periods they decline, and in the end they die out.",
    "Di bawah 1: kasus yang sedikit dapat naik sementara, tetapi menurun dari periode ke periode dan akhirnya menghilang.",
  ],
  at: [
    "At the threshold: a few cases neither grow nor decline from each period to the next.",
    "Tepat di ambang: kasus yang sedikit tidak bertambah maupun berkurang dari periode ke periode.",
  ],
  frozen: ["If nothing changed with time: {value}", "Tanpa perubahan terhadap waktu: {value}"],
  spreaders: [
    "The numbers below are for the rates at the start.",
    "Bilangan di bawah ini berlaku untuk laju pada waktu awal.",
  ],

  howFound: [
    "A few cases are followed over a whole period, along the periodic disease-free solution. R₀ is the number by which new infections must be divided for those cases neither to grow nor to decline.",
    "Kasus yang sedikit diikuti selama satu periode penuh, sepanjang solusi periodik bebas penyakit. R₀ adalah bilangan pembagi infeksi baru yang membuat kasus itu tidak bertambah maupun berkurang.",
  ],
  frozenWorking: ["R₀ if nothing changed with time", "R₀ tanpa perubahan terhadap waktu"],
  noRest: [
    "The model repeats in time, so the periodic R₀ decides whether the disease spreads. The equilibria with the rates held at their starting values, and without any pulses, may suggest otherwise.",
    "Model ini periodik, sehingga penyebaran penyakit ditentukan oleh R₀ periodik. Titik kesetimbangan dengan laju yang ditahan pada nilai awalnya dan tanpa pulsa dapat memberi kesimpulan yang berbeda.",
  ],
  frozenEquilibria: [
    "Equilibria if nothing changed with time",
    "Kesetimbangan tanpa perubahan terhadap waktu",
  ],
  frozenName: ["Frozen R₀", "R₀ beku"],
  frozenCheck: [
    "The model repeats in time. Your formula is compared with the frozen model, which holds the rates at their starting values and leaves out any pulses. Its R₀ is {frozen}, whereas the periodic R₀, which decides whether the disease spreads, is {periodic}.",
    "Model ini periodik. Rumus Anda dibandingkan dengan model beku, yang menahan laju pada nilai awalnya dan mengabaikan pulsa. R₀ model beku adalah {frozen}, sedangkan R₀ periodik, yang menentukan penyebaran penyakit, adalah {periodic}.",
  ],
  frozenBranches: [
    "The model repeats in time, but this diagram holds its rates at their starting values and leaves out any pulses. So its points are not thresholds of the model itself: those follow from the periodic R₀.",
    "Model ini periodik, tetapi diagram ini menahan lajunya pada nilai awal dan mengabaikan pulsa. Jadi titik-titiknya bukan ambang model itu sendiri: ambang tersebut ditentukan oleh R₀ periodik.",
  ],

  name: ["Periodic R₀", "R₀ periodik"],
  inStudy: [
    "The model repeats in time, so {R0} here is the periodic number. At the present values the period is {period}.",
    "Model ini periodik, sehingga {R0} di sini adalah bilangan reproduksi periodik. Pada nilai saat ini periodenya {period}.",
  ],
  inRuns: [
    "For the runs that repeat in time, R₀ is the periodic number: {names}.",
    "Untuk simulasi yang periodik, R₀ adalah bilangan reproduksi periodik: {names}.",
  ],
  inEveryRun: [
    "These runs repeat in time, so R₀ is the periodic number.",
    "Simulasi-simulasi ini periodik, sehingga R₀ adalah bilangan reproduksi periodik.",
  ],

  heading: ["The reproduction number over a period", "Bilangan reproduksi untuk satu periode"],
  why: [
    "The model repeats with the period {T} = {period}. The number above holds its rates still at the start, so it does not decide whether the disease spreads. Instead, {F} and {V} are taken along the periodic disease-free solution, where they change with time. With all new infections divided by {lambda}, a few cases follow",
    "Model ini berulang dengan periode {T} = {period}. Bilangan di atas menahan lajunya tetap pada waktu awal, sehingga tidak menentukan apakah penyakit menyebar. Sebagai gantinya, {F} dan {V} dihitung sepanjang solusi periodik bebas penyakit, dan keduanya berubah terhadap waktu. Jika semua infeksi baru dibagi {lambda}, kasus yang sedikit memenuhi",
  ],
  pulses: [
    "At each pulse, {w} is multiplied by the Jacobian of that pulse.",
    "Pada setiap pulsa, {w} dikalikan dengan matriks Jacobi pulsa tersebut.",
  ],
  delays: [
    "A term with a delay reads {w} as it was that long ago, and the matrix below then acts on the whole history of {w}.",
    "Suku dengan waktu tunda memakai nilai {w} pada waktu sebelumnya, dan matriks di bawah ini bekerja pada seluruh riwayat {w}.",
  ],
  definition: [
    "Let {W} be the matrix that carries {w} over one period. The periodic {R0} is the {lambda} at which its spectral radius is 1 (Bacaër and Guernaoui 2006; Wang and Zhao 2008, Theorem 2.1). It is found numerically:",
    "Misalkan {W} adalah matriks monodromi yang membawa {w} sepanjang satu periode. {R0} periodik adalah nilai {lambda} yang membuat radius spektralnya sama dengan 1 (Bacaër dan Guernaoui 2006; Wang dan Zhao 2008, Teorema 2.1). Nilainya dihitung secara numerik:",
  ],
  stable: [
    "It is below 1, so the periodic disease-free solution is locally asymptotically stable to infection (Wang and Zhao 2008, Theorem 2.2).",
    "Nilainya di bawah 1, sehingga solusi periodik bebas penyakit stabil asimtotik lokal terhadap infeksi (Wang dan Zhao 2008, Teorema 2.2).",
  ],
  unstable: [
    "It is above 1, so the periodic disease-free solution is unstable (Wang and Zhao 2008, Theorem 2.2).",
    "Nilainya di atas 1, sehingga solusi periodik bebas penyakit tidak stabil (Wang dan Zhao 2008, Teorema 2.2).",
  ],
} as const satisfies Phrases;
