// The words for a model with groups.
import type { Phrases } from "../../shared/language.js";

export const GROUPS = {
  curves: ["Curves", "Kurva"],
  everyCompartment: ["All compartments", "Semua kompartemen"],
  byGroup: ["{name} by group", "{name} per kelompok"],
  byIndex: ["{name} by group {index}", "{name} per kelompok {index}"],
  group: ["Group", "Kelompok"],
  groupOf: ["Group {index}", "Kelompok {index}"],
  groupIn: ["Group {index} of {name}", "Kelompok {index} pada {name}"],
  allSummed: ["All, summed", "Semua, dijumlahkan"],
  all: ["All", "Semua"],
  totalOf: ["{name}, total", "{name}, total"],
  evenlySpaced: [
    "{shown} of the {count} groups are drawn, evenly spaced.",
    "{shown} dari {count} kelompok digambar, dengan selang yang sama.",
  ],
  highest: [
    "Of the {count} groups, the {shown} with the highest peaks are drawn.",
    "Dari {count} kelompok, digambar {shown} kelompok dengan puncak tertinggi.",
  ],
  summed: [
    "A name without its groups stands for the sum over all of them.",
    "Nama tanpa kelompok menyatakan jumlah atas semua kelompok.",
  ],
  factor: ["scale factor", "faktor pengali"],
  oneValue: ["one value for all", "satu nilai untuk semua"],
  noMember: ["The model gives this no value of its own.", "Model tidak memberi nilai untuk ini."],
  add: ["Add…", "Tambah…"],
  member: ["Of one group", "Dari satu kelompok"],
} as const satisfies Phrases;
