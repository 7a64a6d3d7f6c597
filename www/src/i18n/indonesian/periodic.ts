/** The messages of analysing a model that changes with time. */
export const PERIODIC: Record<string, string> = {
  "repeat-left-out":
    "Perubahan oleh every setelah waktu awal, pada baris {line}, tidak disertakan dalam analisis dengan nilai tetap ini. Gunakan R0 periodik atau simulasi.",
  "trigger-left-out":
    "Perubahan oleh when pada baris {line} tidak disertakan dalam analisis ini. Untuk menganalisis model setelah perubahan itu, tetapkan nilai-nilainya.",
  "trigger-at-start":
    "Syarat when pada baris {line} terpenuhi pada waktu awal, sehingga analisis ini memakai nilai setelah perubahannya. Pengaruhnya sesudah itu tidak disertakan.",
  "not-periodic-trend":
    "R0 periodik tidak ada, karena rumus untuk {name} memuat tren atau satu kali perubahan terhadap waktu. Untuk R0 musiman saja, buat bagian itu konstan.",
  "not-periodic-periods":
    "R0 periodik tidak ada, karena periode {first} dan {second} tidak memiliki kelipatan persekutuan yang terjangkau. Jadikan yang satu kelipatan dari yang lain, dan tulis 2 pi sebagai ganti 6.28.",
  "not-periodic-pulses-end":
    "R0 periodik tidak ada, karena pulsa pada baris {line} berakhir. Untuk R0 selama pulsa berlangsung, hapus batas akhirnya (to).",
  "not-periodic-pulses-move":
    "R0 periodik tidak ada, karena waktu pulsa pada baris {line} diubah oleh pulsa lain. Tulis satu baris every dengan waktu tetap untuk masing-masing.",
  "not-periodic-change":
    "R0 periodik tidak ada, karena baris {line} mengubah {name} secara permanen. Untuk R0 sebelum atau sesudah perubahan itu, hapus baris tersebut dan berikan nilainya sejak awal.",
  "not-periodic-trigger":
    "R0 periodik tidak ada, karena when pada baris {line} dapat bekerja meskipun tidak ada yang terinfeksi. Tulis perubahan yang mengikuti kalender dengan every atau if.",
  "not-periodic-parameter":
    "R0 periodik tidak ada, karena pulsa tidak pernah mengembalikan {name} ke nilai sebelumnya. Buat pulsa menetapkannya ke nilai-nilai tetap.",
  "no-periodic-r0-pulse-imports":
    "R0 periodik tidak ada, karena pulsa pada baris {line} menambah kasus ke {name} ketika tidak ada yang terinfeksi. Untuk R0 tanpa kasus impor, jadikan jumlahnya nol.",
  "no-periodic-r0-imports":
    "R0 periodik tidak ada, karena {name} berubah pada t = {time} ketika tidak ada yang terinfeksi. Untuk R0 tanpa kasus impor, jadikan lajunya nol.",
  "no-periodic-r0-delay":
    "R0 periodik tidak dihitung dengan waktu tunda pada {name} di baris {line}, yang mengurangi kasus, lamanya berubah, atau mengubah populasi tanpa penyakit. Ganti waktu tunda itu dengan rantai tahapan, atau nilailah dari simulasi dengan sedikit kasus.",
  "no-periodic-r0-solution":
    "R0 periodik tidak ada, karena tanpa penyakit populasi tidak menuju siklus dengan periode model. Periksa kelahiran dan kematiannya, atau berikan keadaannya pada baris disease-free:.",
  "no-periodic-r0-overdrawn":
    "R0 periodik tidak ada, karena tanpa penyakit {name} turun di bawah nol. Pastikan pulsa atau aliran keluar tidak mengambil lebih dari yang ada.",
  "no-periodic-r0-undefined":
    "R0 periodik tidak ada, karena rumus untuk {name}, atau turunannya, tidak bernilai pada t = {time} tanpa penyakit. Periksa pembagian dengan nol atau akar bilangan negatif.",
  "no-periodic-r0-negative":
    "R0 periodik tidak ada, karena infeksi baru pada {name} negatif selama sebagian periode. Periksa apakah ada amplitudo atau proporsi di atas 1.",
  "no-periodic-r0-never-recovers":
    "R0 periodik tidak ada, karena {name} tidak menurun selama satu periode meskipun tanpa infeksi baru. Beri jalan keluar, dan pastikan tidak ada pulsa yang melipatgandakannya.",
  "no-periodic-r0-too-large":
    "R0 periodik memerlukan lebih dari batas {limit} operasi. Gunakan lebih sedikit kelompok, atau periode dengan kelipatan persekutuan yang lebih pendek.",
  "no-periodic-r0-crowded":
    "R0 periodik tidak dihitung, karena satu periode memuat lebih dari batas {limit} lompatan, pulsa, dan gelombang. Ganti yang tercepat dengan rata-ratanya.",
  "no-periodic-r0-unsettled":
    "Pencarian R0 periodik tidak konvergen. Ubah skala model agar lajunya tidak terlalu ekstrem, atau nilailah dari simulasi dengan sedikit kasus.",
  "periodic-proportions":
    "Tanpa penyakit populasi terus bertambah atau punah, sehingga R0 periodik dihitung sepanjang proporsi yang ditujunya.",
  "periodic-held":
    "Baris disease-free: menahan {name} tetap, sehingga R0 periodik tidak menyertakan pengaruh musim atau pulsa padanya. Untuk menyertakannya, hapus {name} dari baris itu.",
  "periodic-without-change":
    "R0 periodik menggambarkan jangka panjang, dan tidak menyertakan satu kali perubahan pada baris {line}.",
  "periodic-study-too-large":
    "R0 periodik memerlukan terlalu banyak perhitungan pada rentang ini. Persempit rentangnya, atau jangan variasikan periodenya.",
  "periodic-r0-left-out":
    "R0 periodik memerlukan terlalu banyak perhitungan untuk simulasi sebanyak ini, sehingga tidak disertakan. Kurangi jumlah simulasi untuk memperolehnya.",
};
