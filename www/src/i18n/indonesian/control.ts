/** The messages of optimal control. */
export const CONTROL: Record<string, string> = {
  "bad-control": "Kontrol memerlukan nama dan batasnya, misalnya: control u in [0, 0.9].",
  maximize: "Biaya selalu diminimumkan. Tulis minimize: dan balik tanda rumusnya.",
  "no-control":
    "Kontrol optimal memerlukan kontrol dan biaya. Tambahkan baris seperti control u in [0, 1] dan minimize: I + u^2.",
  "not-a-control": "{name} bukan kontrol model ini. Nyatakan pada baris yang diawali control.",
  "control-at-end":
    "Biaya akhir memuat kontrol {name}, padahal nilainya pada satu saat tidak berbiaya. Pindahkan ke baris minimize.",
  "controlled-change":
    "Kontrol optimal tidak dapat mengikuti perubahan terjadwal {name} ini. Perubahan tidak boleh mengatur atau membaca kontrol, atau mengatur parameter dari kompartemen.",
  "controlled-repeat":
    "Kontrol optimal tidak dapat mengikuti baris every yang waktunya bergantung pada kontrol {name}. Beri waktu yang tetap.",
  "control-with-trigger":
    "Kontrol optimal tidak dapat mengikuti baris when, karena waktunya bergeser mengikuti kontrol. Buat perubahan itu pada waktu yang tetap, dengan at atau every, atau serahkan kepada sebuah kontrol.",
  "control-with-delay":
    "Kontrol optimal tidak dapat mengikuti waktu tunda seperti I(t - τ). Ganti waktu tunda dengan rangkaian tahap.",
  "control-with-jump":
    "Kontrol optimal memerlukan turunan, padahal {text} dapat melompat ketika kompartemen atau kontrol berubah. Batasi syarat, floor, dan mod pada waktu dan parameter saja, dan gunakan min, max, atau tanh untuk yang lain.",
  "cost-not-finite":
    "Biaya atau persamaan tidak lagi memberikan bilangan hingga dengan kontrol ini. Persempit batasnya, atau cari pembagian dengan nol.",
  "horizon-too-long":
    "Rentang waktunya terlalu panjang dibanding cepatnya model ini berubah, sehingga kisi kendali tidak dapat mengikutinya. Perpendek rentang waktu.",
  "control-too-large":
    "Pencarian akan melampaui batas {limit} juta operasi. Perpendek rentang waktu, atau kurangi kompartemen.",
  "not-converged":
    "Optimum tidak ditemukan: setelah {count} sapuan, syarat optimalitas masih meleset {percent}% dari biaya. Beri setiap kontrol biaya yang melengkung ke atas, seperti u^2, atau perpendek rentang waktu.",
};
