// The editor and its drafts.
import type { Phrases } from "../../shared/language.js";

export const EDITOR = {
  modelText: ["Model text", "Teks model"],
  new: ["New", "Baru"],
  open: ["Open…", "Buka…"],
  save: ["Save", "Simpan"],
  discard: ["Discard this draft", "Buang draf ini"],
  restore: ["Bring the draft back", "Kembalikan draf"],
  define: ["Add {names} as parameters", "Tambahkan {names} sebagai parameter"],
  versions: ["Earlier versions ({count})", "Versi sebelumnya ({count})"],
  version: ["{time} · characters: {characters}", "{time} · {characters} karakter"],
  bringBack: ["Bring back", "Pulihkan"],
  undo: ["Undo", "Urungkan"],
  redo: ["Redo", "Ulangi"],
  sliderValues: ["The sliders' values", "Nilai penggeser"],
  slidersDiffer: [
    "The results use these values from the sliders. The text, its draft and a saved file do not have them.",
    "Hasil memakai nilai dari penggeser berikut. Teks, draf, dan berkas yang disimpan tidak memuatnya.",
  ],
  inText: ["(the text has {value})", "(di teks {value})"],
  writeValues: ["Write these values into the text", "Tulis nilai ini ke dalam teks"],
  notWritten: [
    "These values could not be written without changing how the text is read. Type them in by hand.",
    "Nilai ini tidak dapat ditulis tanpa mengubah cara teks dibaca. Ketik sendiri nilainya.",
  ],
  savedWithout: [
    "The file has the text's own values. To save those of the sliders, write them into the text and save again.",
    "Berkas memuat nilai dari teks. Untuk menyimpan nilai penggeser, tulis dahulu ke dalam teks, lalu simpan lagi.",
  ],
  replace: ["Change {name} to {meant}", "Ganti {name} menjadi {meant}"],
  greek: ["Greek letters", "Huruf Yunani"],
  hint: [
    "beta and β are the same name. Press Tab to take a suggestion. Your edits are kept in this browser, under “Your drafts” in the menu of models.",
    "beta dan β adalah nama yang sama. Tekan Tab untuk memakai saran. Suntingan Anda disimpan di peramban ini, pada “Draf Anda” di menu model.",
  ],
  initial: [
    "Add {names}, as shares of the population",
    "Tambahkan {names}, sebagai proporsi populasi",
  ],
  starter: [
    'title: My model\ntime: 0 to 100 days\n\n# Type the equations as the paper has them:\n#   dS/dt = Λ - β S I - μ S\n# or as flows:\n#   S -> I : β S I\n# Then the values:\n#   β = 0.3 in [0, 1] "Transmission rate"\n#   S(0) = 0.99\n\n',
    'title: Model saya\ntime: 0 to 100 hari\n\n# Ketik persamaan seperti di makalah:\n#   dS/dt = Λ - β S I - μ S\n# atau sebagai aliran:\n#   S -> I : β S I\n# Lalu nilainya:\n#   β = 0,3 in [0; 1] "Laju penularan"\n#   S(0) = 0,99\n\n',
  ],
  tooLarge: [
    "That file is larger than the limit of 512 KB for a model, so it was not opened.",
    "Berkas itu melebihi batas 512 KB untuk sebuah model, sehingga tidak dibuka.",
  ],
  notText: [
    "That file is not plain text, so it was not opened. Copy the equations into the editor.",
    "Berkas itu bukan teks biasa, sehingga tidak dibuka. Salin persamaannya ke penyunting.",
  ],
  guessed: [
    "That file is not in Unicode, so it was read as Windows-1252. Check its Greek letters and accents.",
    "Berkas itu bukan Unicode, sehingga dibaca sebagai Windows-1252. Periksa huruf Yunani dan aksennya.",
  ],
  unsaved: [
    "This browser does not let Wabah keep drafts, or has no room for more. Save the file or copy the link to keep your work.",
    "Peramban ini tidak mengizinkan Wabah menyimpan draf, atau ruangnya sudah penuh. Simpan berkas atau salin tautan agar pekerjaan Anda tidak hilang.",
  ],
} as const satisfies Phrases;
