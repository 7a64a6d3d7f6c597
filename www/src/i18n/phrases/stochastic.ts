// Random paths.
import type { Phrases } from "../../shared/language.js";

export const STOCHASTIC = {
  title: ["Stochastic simulation", "Simulasi stokastik"],
  draw: ["Draw random paths of this model", "Bangkitkan lintasan acak model ini"],
  paths: ["Paths", "Lintasan"],
  exact: [
    "{runs} paths of the model as a Markov jump process, drawn event by event by Gillespie's exact method with the seed {seed}.",
    "{runs} lintasan model sebagai proses lompatan Markov, dibangkitkan kejadian demi kejadian dengan metode eksak Gillespie dan benih {seed}.",
  ],
  "tau-leaping": [
    "{runs} paths of the model as a Markov jump process, with the seed {seed}. The population is large, so they are drawn by tau-leaping, and event by event wherever a compartment is small.",
    "{runs} lintasan model sebagai proses lompatan Markov, dengan benih {seed}. Populasinya besar, sehingga dipakai tau-leaping, dan kejadian demi kejadian jika suatu kompartemen kecil.",
  ],
  early: [
    "The probability of early extinction is {percent}% (95% interval {low}% to {high}%): the infection died out before {minor} infections, a tenth of the population.",
    "Peluang kepunahan dini adalah {percent}% (selang 95% dari {low}% sampai {high}%): infeksi punah sebelum mencapai {minor} infeksi, sepersepuluh populasi.",
  ],
  empty: [
    "The probability that {name} is empty at the end is {percent}% (95% interval {low}% to {high}%).",
    "Peluang {name} kosong pada akhir waktu adalah {percent}% (selang 95% dari {low}% sampai {high}%).",
  ],
  pathsOf: [
    "{name}: random paths around the equations' curve",
    "{name}: lintasan acak di sekitar kurva persamaan",
  ],
  deterministic: ["The equations", "Persamaan"],
  some: ["{count} of the paths", "{count} lintasan"],
  sizes: ["The distribution of final sizes", "Sebaran ukuran akhir"],
  events: ["The events and their rates", "Kejadian dan lajunya"],
  event: ["Event", "Kejadian"],
  rate: ["Rate", "Laju"],
} as const satisfies Phrases;
