// The words for the stability of a model with delays.
import type { Phrases } from "../../shared/language.js";

export const DELAYS = {
  equation: ["Characteristic equation", "Persamaan karakteristik"],
  byPresent: ["Derivatives by the present values", "Turunan terhadap nilai saat ini"],
  byDelayed: ["Derivatives by the values at {time}", "Turunan terhadap nilai pada {time}"],
  rightmost: ["Rightmost roots", "Akar-akar paling kanan"],
  roots: ["roots", "akar"],
  plane: [
    "The rightmost characteristic roots in the complex plane",
    "Akar karakteristik paling kanan pada bidang kompleks",
  ],
  linearised: [
    "Near an equilibrium, a small disturbance {x} obeys",
    "Di sekitar titik kesetimbangan, gangguan kecil {x} memenuhi",
  ],
  matrices: [
    "Here {present} holds the derivatives of the equations by the present values, and each other matrix those by the delayed values. A solution that grows as {growth} needs a root of the characteristic equation",
    "Di sini {present} memuat turunan persamaan terhadap nilai saat ini, dan setiap matriks lainnya memuat turunan terhadap nilai tundaan. Solusi yang tumbuh seperti {growth} mensyaratkan akar dari persamaan karakteristik",
  ],
  criterion: [
    "It may have infinitely many roots, but only the rightmost decide stability. They are found numerically, and a count by the argument principle confirms that none is missed.",
    "Persamaan ini dapat memiliki tak hingga banyak akar, tetapi hanya akar paling kanan yang menentukan kestabilan. Akar-akar itu dicari secara numerik, dan prinsip argumen memastikan bahwa tidak ada yang terlewat.",
  ],
  rootsAre: ["The rightmost roots are", "Akar-akar paling kanannya adalah"],
  whyStable: [
    "Every root of the characteristic equation has a negative real part, so small disturbances die away.",
    "Semua akar persamaan karakteristik memiliki bagian real negatif, sehingga gangguan kecil akan mereda.",
  ],
  whyUnstable: [
    "A root of the characteristic equation has the positive real part {value}, so small disturbances grow.",
    "Ada akar persamaan karakteristik dengan bagian real positif {value}, sehingga gangguan kecil akan membesar.",
  ],
  whyMarginal: [
    "The rightmost root of the characteristic equation has the real part zero, so linearisation does not decide.",
    "Akar paling kanan dari persamaan karakteristik memiliki bagian real nol, sehingga linearisasi tidak dapat memutuskan.",
  ],
  whyConserved: [
    "Each zero root of the characteristic equation comes from a conserved total. With those totals fixed, the state is stable.",
    "Setiap akar nol dari persamaan karakteristik berasal dari jumlah yang kekal. Dengan jumlah itu tetap, titik ini stabil.",
  ],
  criticalDelay: [
    "The critical delay is {name} = {value}. There an equilibrium loses its stability in a Hopf bifurcation, and oscillations set in.",
    "Waktu tunda kritisnya adalah {name} = {value}. Di sana suatu titik kesetimbangan kehilangan kestabilannya melalui bifurkasi Hopf, dan osilasi mulai muncul.",
  ],
  lostAgain: [
    "Stability is lost again at {name} = {value}.",
    "Kestabilan hilang lagi pada {name} = {value}.",
  ],
  regained: [
    "At {name} = {value} an equilibrium becomes stable in a Hopf bifurcation.",
    "Pada {name} = {value} suatu titik kesetimbangan menjadi stabil melalui bifurkasi Hopf.",
  ],
  furtherCrossings: [
    "At a Hopf point between two unstable stretches, one more pair of roots crosses the imaginary axis, and the verdict stays.",
    "Pada titik Hopf di antara dua bagian yang tidak stabil, sepasang akar lain melintasi sumbu imajiner, dan kesimpulannya tidak berubah.",
  ],
} as const satisfies Phrases;
