/** The messages of events and of random paths. */
export const STOCHASTIC: Record<string, string> = {
  "bad-period":
    "Periode pada every harus berupa bilangan hingga di atas nol, tetapi nilainya {value}.",
  "too-many-repeats":
    "Dengan periode {value}, every akan melampaui batas {limit} perubahan dalam satu simulasi. Perpanjang periodenya, perpendek rentang waktu, atau tulis perubahan itu sebagai aliran.",
  "too-many-changes":
    "Pada t = {time}, baris when dan every telah mencapai batas {limit} perubahan dalam satu simulasi. Perpendek rentang waktu. Jika dua syarat beralih pada ambang yang sama, jauhkan kedua ambangnya.",
  "events-pile-up":
    "Di dekat t = {time}, baris when ini terus-menerus terpicu, sehingga kejadiannya menumpuk tanpa akhir. Buat perubahannya menjauhkan keadaan dari ambang, atau mulai dan hentikan pada dua ambang yang berbeda.",
  "endless-cascade":
    "Pada t = {time}, baris-baris when terus saling memicu, sehingga kejadiannya menumpuk tanpa akhir. Ubah salah satunya agar rangkaian itu berhenti.",
  "condition-too-costly":
    "Mengikuti syarat pada baris when ini memerlukan terlalu banyak perhitungan; simulasi baru mencapai t = {time}. Sederhanakan syaratnya, atau perpendek rentang waktu.",
  "delay-in-random-path":
    "Lintasan acak tidak dapat mengikuti waktu tunda seperti I(t - τ), karena kejadiannya hanya bergantung pada keadaan saat ini. Ganti waktu tunda dengan rangkaian tahap, atau gunakan solusi deterministik saja.",
  "not-counts":
    "{name}(0) = {value} bukan bilangan bulat, padahal simulasi stokastik menghitung individu. Jika model dalam proporsi, kalikan setiap nilai awal dengan populasi N, dan bagi setiap suku kontak dengan N.",
  "rounded-initial-value": "{name}(0) = {value} dibulatkan menjadi jumlah individu yang bulat.",
  "total-differs":
    "Persamaan {name} sama dengan persamaan {names}, tetapi nilainya pada t = {time} tidak. Lintasan acak menjaganya tetap sama dengan jumlah itu.",
  "not-a-flow":
    "Suku {text} tidak dapat dibaca sebagai aliran, karena mengambil dari {name} meskipun kosong. Jadikan kelipatan {name}, atau tulis model dengan panah.",
  "negative-rate":
    "Aliran {text} berlaju negatif pada t = {time}. Tulis sebagai dua panah berlawanan arah yang lajunya tidak pernah negatif.",
  "rate-not-finite":
    "Aliran {text} tidak memiliki laju hingga pada t = {time}. Cari pembagian dengan nol, atau pertumbuhan tanpa batas.",
  "too-many-events":
    "Satu lintasan akan melampaui batas {limit} kejadian dan lompatan untuk model ini; baru mencapai t = {time}. Perpendek rentang waktu, atau perkecil populasi.",
  "fewer-paths":
    "Lintasan model ini panjang, sehingga hanya {count} yang dibangkitkan. Perpendek rentang waktu untuk mendapat lebih banyak.",
  "not-for-gillespie": "Metode gillespie tidak memakai {name}. Hilangkan opsi itu.",
};
