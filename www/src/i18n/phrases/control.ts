// Optimal control.
import type { Phrases } from "../../shared/language.js";

export const CONTROL = {
  best: ["The optimal controls", "Kontrol optimal"],
  how: [
    "This model has no control. In the tab Model, put one into the equations, give its bounds, and say what to minimise:",
    "Model ini tidak memiliki kontrol. Di tab Model, masukkan kontrol ke dalam persamaan, beri batasnya, dan nyatakan apa yang diminimumkan:",
  ],
  example: ["Open an example", "Buka contoh"],
  costs: [
    "The cost is {cost}, against {baseline} with every control at its lower bound.",
    "Biayanya {cost}, dibandingkan {baseline} jika setiap kontrol berada di batas bawahnya.",
  ],
  averts: [
    "That averts {averted} of {infections} infections.",
    "Itu mencegah {averted} dari {infections} infeksi.",
  ],
  holds: [
    "After {count} sweeps, the Hamiltonian is at its least to within {residual} of the cost. Pontryagin's conditions are necessary ones, so the optimum may be a local one.",
    "Setelah {count} sapuan, Hamiltonian mencapai minimumnya dengan selisih {residual} dari biaya. Syarat Pontryagin adalah syarat perlu, sehingga optimum ini mungkin bersifat lokal.",
  ],
  controls: ["The controls against time", "Kontrol terhadap waktu"],
  control: ["Control", "Kontrol"],
  effect: ["{name}, with and without control", "{name}, dengan dan tanpa kontrol"],
  with: ["With control", "Dengan kontrol"],
  without: ["Without control", "Tanpa kontrol"],

  strategies: ["Combinations of controls", "Kombinasi kontrol"],
  effectiveness: ["Cost-effectiveness", "Efektivitas biaya"],
  used: ["Controls used", "Kontrol yang dipakai"],
  cost: ["Whole cost", "Biaya total"],
  spent: ["Spent on controls", "Biaya kontrol"],
  averted: ["Infections averted", "Infeksi yang dicegah"],
  dominated: ["dominated", "terdominasi"],
  ratio: [
    "Each combination is optimised by itself. The incremental cost-effectiveness ratio (ICER) is the extra spending for each extra infection averted, against the last row above that is not dominated, or against doing nothing. A combination is dominated if another, or a mixture of two, averts more for less.",
    "Setiap kombinasi dioptimalkan tersendiri. Rasio efektivitas biaya inkremental (ICER) adalah tambahan biaya untuk setiap tambahan infeksi yang dicegah, terhadap baris terakhir di atasnya yang tidak terdominasi, atau terhadap tanpa tindakan. Kombinasi terdominasi jika kombinasi lain, atau campuran dua kombinasi, mencegah lebih banyak dengan biaya lebih kecil.",
  ],

  conditions: ["Pontryagin's conditions", "Syarat Pontryagin"],
  problem: [
    "The problem is to choose {bounds} so as to minimise",
    "Masalahnya adalah memilih {bounds} untuk meminimumkan",
  ],
  hamiltonian: [
    "With one adjoint for each compartment, the Hamiltonian is",
    "Dengan satu adjoin untuk setiap kompartemen, Hamiltoniannya adalah",
  ],
  adjoints: [
    "The rate of each adjoint is minus the derivative of {H} by its compartment:",
    "Laju setiap adjoin adalah negatif turunan {H} terhadap kompartemennya:",
  ],
  transversality: ["The transversality conditions are", "Syarat transversalitasnya adalah"],
  jumps: [
    "Where a timed change sets the state to {change}, the adjoints just before it are {transpose} times those just after.",
    "Jika perubahan terjadwal mengubah keadaan menjadi {change}, adjoin tepat sebelumnya adalah {transpose} kali adjoin tepat sesudahnya.",
  ],
  least: [
    "At each time {u} makes {H} least. The slope is",
    "Pada setiap saat {u} meminimumkan {H}. Kemiringannya adalah",
  ],
  solved: [
    "Setting it to zero, and keeping within the bounds, gives",
    "Dengan menyamakannya dengan nol, dan menjaga batasnya, diperoleh",
  ],
  linear: [
    "{H} is linear in {u}, so this is a switching function: the control is {high} where it is negative, and {low} where it is positive. Where it stays zero the control is singular, and is found numerically.",
    "{H} linear terhadap {u}, sehingga ini adalah fungsi switching: kontrol bernilai {high} jika fungsi ini negatif, dan {low} jika positif. Jika tetap nol, kontrolnya singular dan dicari secara numerik.",
  ],
  implicit: [
    "No closed form is given for {u}. It is whichever gives the least {H}, of its bounds and the points where the slope passes zero.",
    "Bentuk tertutup untuk {u} tidak diberikan. Nilainya adalah yang memberikan {H} terkecil, di antara batasnya dan titik tempat kemiringan melewati nol.",
  ],
} as const satisfies Phrases;
