/** The messages of closed forms. */
export const DERIVE: Record<string, string> = {
  "no-closed-form":
    "Bentuk tertutup untuk {name} tidak ditemukan dalam batas {limit} langkah aljabar, sehingga hanya nilainya yang diberikan.",
  "nothing-to-compare":
    "Tidak ditemukan nilai yang membuat model memiliki besaran ini, sehingga rumusnya tidak dapat diperiksa.",
};
