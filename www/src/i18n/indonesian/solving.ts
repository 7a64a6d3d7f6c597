/** The messages of the limits, the values of a run, and solving the equations. */
export const SOLVING: Record<string, string> = {
  "text-too-long": "Teks model melebihi batas {limit} bita. Persingkat teksnya.",
  "too-many-compartments": "Model melebihi batas {limit} kompartemen. Gabungkan sebagian.",
  "nested-too-deep":
    "Rumus ini bersarang melebihi batas {limit} tingkat. Beri nama pada salah satu bagiannya.",
  "name-too-long":
    "Nama ini melebihi batas {limit} karakter. Beri spasi di antara faktornya, atau persingkat.",
  "too-complex":
    "Jika dijabarkan, persamaannya melebihi batas {limit} operasi. Sederhanakan modelnya.",
  "too-many-rows":
    "Hasilnya akan melebihi batas {limit} baris untuk model ini. Mintalah lebih sedikit titik waktu.",
  "too-many-steps":
    "Metode ini memerlukan lebih dari batas {limit} langkah; perhitungan baru sampai t = {time}. Perpendek rentang waktu, longgarkan toleransi, atau pakai metode otomatis.",
  "step-too-short":
    "Langkah sebesar {step} memerlukan lebih dari batas {limit} langkah. Perbesar langkah atau perpendek rentang waktu.",
  "needs-full-module": "Model ini memerlukan mesin hitung lengkap, yang belum dimuat.",
  "negative-initial-value":
    "{name} bernilai {value}, padahal kompartemen tidak boleh dimulai di bawah nol. Berikan 0 atau lebih.",
  "value-not-finite":
    "{name} bukan bilangan berhingga. Carilah pembagian dengan nol, atau akar atau logaritma bilangan negatif.",
  "out-of-range": "{name} = {value} berada di luar rentangnya, {low} sampai {high}.",
  "unknown-scenario":
    "Model tidak memiliki skenario bernama {name}. Pilih salah satu skenarionya, atau tanpa skenario.",
  "unknown-name": "{name} bukan parameter dan bukan nilai awal model ini.",
  "set-twice": "{name} diatur dua kali sekaligus. Sisakan salah satu.",
  "unknown-option": "{name} bukan opsi panggilan ini. Opsinya adalah {options}.",
  "unknown-method": "{name} bukan metode. Metodenya adalah {options}.",
  "wrong-type": "Tipe {name} salah. Berikan nilai bertipe {expected}.",
  "not-positive": "{name} harus bilangan berhingga di atas nol, tetapi nilainya {value}.",
  "bad-tolerance": "rtol harus di antara {low} dan {high}, tetapi nilainya {value}.",
  "bad-horizon": "Waktu akhir harus berhingga dan setelah waktu awal, t = {time}.",
  "bad-times":
    "times harus berisi bilangan berhingga yang urut naik, dan tidak sebelum waktu awal, t = {time}.",
  "until-and-times": "until dan times diberikan bersamaan. Sisakan salah satu.",
  "change-before-start":
    "Perubahan pada t = {time} mendahului waktu awal, sehingga dilakukan di awal.",
  "division-by-zero":
    "Persamaan {name} membagi dengan nol pada t = {time}. Periksa nilai-nilai pada penyebutnya.",
  "outside-domain":
    "Persamaan {name} mengambil akar, pangkat atau logaritma di luar domainnya pada t = {time}. Lindungi dengan max(0, …), atau periksa nilainya.",
  "blow-up":
    "{name} atau lajunya membesar tanpa batas di sekitar t = {time}. Periksa tanda dan penyebut dalam persamaannya, atau berhenti sebelum waktu itu.",
  "switch-chatters":
    "Di sekitar t = {time} solusi terus melintasi if(…) atau step(…) dari keadaan, yang tidak dapat diikuti metode adaptif. Nyalakan dan matikan pada dua ambang dengan when, haluskan saklarnya, seperti (1 + tanh(100 x))/2, atau pakai metode berlangkah tetap.",
  "lag-changes":
    "Perubahan pada t = {time} mengubah waktu tunda, padahal hanya waktu tunda konstan yang dapat diselesaikan. Beri waktu tunda parameternya sendiri, yang tidak diubah.",
  "history-not-finite":
    "Fungsi riwayat {name} tidak bernilai hingga saat dibaca oleh persamaan pada t = {time}. Ingat bahwa t di sana lebih awal daripada waktu mulai, dan dapat bernilai negatif.",
  "history-too-long":
    "Pada t = {time}, langkah-langkah dalam satu waktu tunda melebihi batas {limit} nilai tersimpan. Perpendek waktu tunda, perbesar langkah, atau longgarkan toleransi.",
  "infection-underflows":
    "Pada t = {time}, {name} turun di bawah 1e-296 dan dianggap nol, padahal persamaan memungkinkannya kembali. Tambahkan laju kecil kasus impor untuk melihat gelombang berikutnya.",
  "step-too-long":
    "Langkah sebesar {step} terlalu panjang untuk model ini: {name} meledak pada t = {time}. Perkecil langkah, atau pakai metode otomatis.",
  "step-inaccurate":
    "Dengan langkah {step}, {name} meleset {percent}% dari puncaknya pada t = {time}. Perkecil langkah, atau pakai metode otomatis.",
  "negative-compartment":
    "Persamaan membuat {name} negatif pada t = {time}. Carilah aliran keluar yang tetap berjalan saat {name} kosong.",
  "negative-by-step":
    "Langkah sebesar {step} melampaui sasaran dan membuat {name} negatif pada t = {time}. Perkecil langkah, atau pakai metode otomatis.",
  "not-with-gillespie":
    "Kajian ini memerlukan solusi persamaannya sendiri. Pilih metode selain gillespie.",
};
