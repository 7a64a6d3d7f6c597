/** The messages of analysing a model that changes with time. */
export const PERIODIC: Record<string, string> = {
  "time-dependent": "Model berubah terhadap waktu. Analisis memakai nilainya pada t = {time}.",
  "repeat-left-out":
    "Perubahan oleh every setelah waktu awal, pada baris {line}, tidak disertakan dalam analisis dengan nilai tetap ini. Gunakan R0 periodik atau simulasi.",
  "trigger-left-out":
    "Perubahan oleh when pada baris {line} tidak disertakan dalam analisis ini. Untuk menganalisis model setelah perubahan itu, tetapkan nilai-nilainya.",
  "trigger-at-start":
    "Syarat when pada baris {line} terpenuhi pada waktu awal, sehingga analisis ini memakai nilai setelah perubahannya. Pengaruhnya sesudah itu tidak disertakan.",
};
