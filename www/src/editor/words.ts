// The words of the model language that the editor colours and offers. A test checks them against
// the core's.

export const FUNCTIONS = "exp ln log sqrt abs min max sin cos tanh step".split(" ");

/** The functions that yield to a definition of their name. */
export const LATER_FUNCTIONS = "if mod floor interpolate sum".split(" ");

export const INDONESIAN_FUNCTIONS = "jika interpolasi jumlah".split(" ");

/** Those that start a line. */
export const KEYWORDS = [
  "title:",
  "time:",
  "infected:",
  "new infections:",
  "disease-free:",
  "scenario",
  "at",
  "control",
  "minimize:",
  "terminal cost:",
  "groups",
  "when",
  "every",
  "history",
];

export const INDONESIAN_KEYWORDS = [
  "judul:",
  "waktu:",
  "terinfeksi:",
  "infeksi baru:",
  "bebas penyakit:",
  "skenario",
  "pada",
  "kontrol",
  "minimumkan:",
  "biaya akhir:",
  "kelompok",
  "saat",
  "ketika",
  "setiap",
  "riwayat",
];

/** Those within a line, and the arrows. */
export const CONNECTIVE =
  /(in|dalam)(?=\s*\[)|(to|from|and|or|not|sampai|dari|dan|atau|tidak) |-+>|→/;
