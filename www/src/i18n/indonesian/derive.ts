/** The messages of closed forms. */
export const DERIVE: Record<string, string> = {
  "no-closed-form":
    "Bentuk tertutup untuk {name} tidak ditemukan dalam batas {limit} langkah aljabar, sehingga hanya nilainya yang diberikan.",
  "one-branch":
    "Rumus {name} memuat syarat atau tabel. R0 dan titik kesetimbangan diturunkan pada cabang yang berlaku untuk nilai saat ini, sehingga rumusnya tidak berlaku pada cabang lain.",
  "adjoints-with-delay":
    "Syarat Pontryagin tidak diberikan karena, dengan waktu tunda pada baris {line}, persamaan adjoin juga bergantung pada waktu yang akan datang. Ganti waktu tunda itu dengan rangkaian tahap untuk memperolehnya.",
  "adjoints-with-trigger":
    "Syarat Pontryagin tidak diberikan karena waktu terjadinya `when` pada baris {line} bergantung pada kontrol. Ganti dengan perubahan `at` pada waktu tertentu untuk memperolehnya.",
  "adjoints-jump":
    "Persamaan {name} memuat syarat pada keadaan atau fungsi lantai dari keadaan. Persamaan adjoin berlaku di antara waktu-waktu peralihannya; lompatan adjoin pada waktu-waktu itu tidak diberikan.",
  "nothing-to-compare":
    "Tidak ditemukan nilai yang membuat model memiliki besaran ini, sehingga rumusnya tidak dapat diperiksa.",
};
