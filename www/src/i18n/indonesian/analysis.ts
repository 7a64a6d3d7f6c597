/** The messages of R0, equilibria and stability. */
export const ANALYSIS: Record<string, string> = {
  "no-infection":
    "Tidak ditemukan infeksi: tidak ada kompartemen yang bertambah karena kontak dengan yang lain, sehingga tidak ada R0. Tulis suku penularan dengan kompartemen yang menular di dalamnya, seperti β S I.",
  "no-new-infections":
    "Tidak ada kompartemen terinfeksi yang bertambah karena kontak dengan yang tidak terinfeksi. Periksa baris infected:, atau tambahkan baris seperti new infections: I = β I.",
  "unmatched-new-infection":
    "Ini bukan pertambahan pada kompartemen terinfeksi. Sebutkan kompartemennya, seperti new infections: E = β S I.",
  "infection-from-nothing":
    "Infeksi baru pada {name} tidak nol saat tak seorang pun terinfeksi. Periksa baris infected: dan new infections:.",
  "no-disease-free-state":
    "Tidak ada keadaan bebas penyakit, sehingga tidak ada R0: {name} tetap berubah sebesar {text} saat tidak ada yang terinfeksi. Untuk R0 tanpa kasus impor, nolkan lajunya pada suku itu.",
  "never-settles":
    "Tanpa penyakit, populasi tidak pernah setimbang. Periksa kelahiran dan kematiannya. Untuk R0 pada keadaan awal, tambahkan baris {line}.",
  "overdrawn-without-disease":
    "Tanpa penyakit, {name} turun di bawah nol karena ada aliran keluar yang berlanjut saat ia kosong. Buat aliran itu hilang bersama {name}, atau untuk R0 pada keadaan awal, tambahkan baris {line}.",
  "undefined-without-disease":
    "R0 memerlukan persamaan tanpa penyakit, tetapi persamaan {name} tidak bernilai saat {names} sama dengan 0. Tambahkan bilangan yang sangat kecil pada penyebut atau logaritma yang menjadi nol di sana, seperti x/(y + 1e-9).",
  "no-linearisation":
    "Tidak ada R0 karena persamaan {name} tidak bernilai saat tidak ada yang terinfeksi: ia membagi dengan sebagian dari {names}. Bagi dengan seluruh populasi di situ, atau nilai lewat simulasi dengan sedikit kasus.",
  "proportions-only":
    "Tanpa penyakit, populasi terus tumbuh atau punah, sehingga R0 dihitung pada proporsi yang ditujunya.",
  "r0-rises-with-population":
    "Penularan di sini naik bersama ukuran populasi, yang tumbuh tanpa batas. Jadi pada akhirnya penyakit dapat menyebar, berapa pun R0 ini. Beri populasi laju kematian.",
  "not-at-rest":
    "Keadaan bebas penyakit yang diberikan bukan titik kesetimbangan: {name} berubah di sana. R0 tetap dihitung pada keadaan itu.",
  "bad-disease-free":
    "{name} tidak boleh bernilai {value} pada keadaan bebas penyakit. Kompartemen terinfeksi bernilai 0, dan yang lain 0 atau lebih.",
  "never-recovers":
    "R0 tidak terdefinisi karena infeksi di {name} tidak pernah berakhir: V tidak memiliki invers taknegatif. Beri {name} jalan keluar, lewat kesembuhan atau kematian, sebagai suku tersendiri.",
  "negative-infections":
    "R0 tidak terdefinisi karena infeksi baru pada {name} negatif. Periksa proporsi di atas 1 atau laju negatif.",
  "not-differentiable":
    "Persamaan {name} tidak memiliki turunan berhingga di suatu titik kesetimbangan, sehingga tidak ada R0 atau nilai eigen di sana. Penyebabnya akar atau pangkat di bawah 1 dari kompartemen yang kosong: naikkan pangkatnya menjadi 1.",
  "no-eigenvalues":
    "Nilai eigen tidak dapat dihitung. Ubah skala model agar lajunya tidak terlalu ekstrem.",
  "population-mismatch":
    "Simulasi dimulai dengan populasi {start}, padahal populasi setimbangnya {sustained}, sehingga R0 tidak menggambarkan wabah yang disimulasikan. Bilangan reproduksi di awal adalah {initial}.",
  "unlisted-infected":
    "{name} menyebabkan infeksi tetapi tidak dihitung sebagai terinfeksi, sehingga R0 mengabaikannya. Cantumkan bersama yang lain pada baris infected:.",
  "also-spreads":
    "{name} juga menyebar lewat kontak, tetapi dianggap bagian dari populasi tanpa penyakit. Untuk R0-nya sendiri, tambahkan baris infected: {name}.",
  "several-infections":
    "Ada beberapa infeksi yang menyebar, misalnya {first} dan {second}, dan R0 adalah yang terbesar di antara bilangannya. Untuk memilih satu, tambahkan baris seperti infected: {first}.",
  "chosen-by-names":
    "Persamaannya saja tidak menentukan apa yang terinfeksi, sehingga nama dan labellah yang memutuskan: {names}.",
  "growth-is-infection":
    "{name} bertambah sendiri tanpa kontak, sehingga pertumbuhannya dihitung sebagai infeksi baru dalam F.",
  "susceptibles-run-out":
    "Pada akhirnya semua orang meninggalkan {name} tanpa terinfeksi, misalnya karena vaksinasi, dan R0 hanya menggambarkan keadaan akhir itu. Untuk wabah ini, pakai bilangan reproduksi pada awal, {initial}.",
  "susceptibles-die-out":
    "Tanpa penyakit pun {name} akhirnya habis, dan R0 hanya menggambarkan keadaan akhir itu. Untuk wabah ini, pakai bilangan reproduksi pada awal, {initial}.",
  "only-in-the-end":
    "Populasi ini tanpa kelahiran, dan R0 hanya menggambarkan keadaan yang dicapainya pada akhirnya. Untuk wabah ini, pakai bilangan reproduksi pada awal, {initial}.",
  "unstable-without-disease":
    "Tanpa penyakit pun populasi tidak menetap di keadaan bebas penyakit: {name} tumbuh atau berosilasi di sana. Syarat A5 tidak terpenuhi, sehingga R0 tidak menentukan apakah penyakit menyebar.",
  "leaves-empty-compartment":
    "{name} tetap berkurang walaupun kosong. Syarat A2 tidak terpenuhi, sehingga R0 mungkin bukan ambang. Periksa tanda pada persamaannya.",
  "r0-disagrees":
    "R0 bernilai {value}, tetapi nilai eigen dominan di keadaan bebas penyakit memiliki bagian real {eigenvalue}, sehingga keduanya tidak sepakat tentang kestabilannya. Ikuti nilai eigen, dan periksa apa yang dihitung sebagai terinfeksi.",
  "arrives-nowhere":
    "Sebagian atau seluruh suku {text} keluar dari {name} dan tidak masuk ke kompartemen mana pun. Jika tidak disengaja, tambahkan ke persamaan tujuannya.",
  "from-nowhere":
    "Suku {text} masuk ke {name}, tetapi tidak ada kompartemen yang kehilangannya. Jika tidak disengaja, kurangkan pada persamaan asalnya.",
  "share-vanishes":
    "Hanya bagian {text} dari kelahiran yang masuk ke {name}; sisanya tidak masuk ke kompartemen mana pun. Jika tidak disengaja, tambahkan ke persamaan lain.",
  "never-filled":
    "Tidak ada yang pernah masuk ke {name}. Periksa apakah suku yang keluar dari kompartemen lain seharusnya masuk ke sini.",
  "search-incomplete":
    "Pencarian tidak dapat memastikan bahwa semua titik kesetimbangan sudah ditemukan.",
  "nothing-infected":
    "Tidak ditemukan infeksi dalam model ini, sehingga tidak ada titik kesetimbangan yang disebut endemik atau bebas penyakit. Baris infected: dapat menyebutkan kompartemen yang terinfeksi.",
  "too-many-roots":
    "Persamaan karakteristik dengan waktu tunda {lag} memiliki terlalu banyak akar di dekat sumbu imajiner sehingga kestabilannya tidak dapat ditentukan. Perpendek waktu tunda, perkecil laju yang tercepat, atau kurangi kompartemen yang memuat waktu tunda.",
  "delayed-outflow":
    "R0 tidak terdefinisi karena suku tundaan mengeluarkan lebih banyak individu dari {name} daripada yang tersisa dari yang masuk. Kalikan suku itu dengan proporsi yang bertahan selama waktu tunda, seperti pada exp(-μ τ) β S(t - τ) I(t - τ).",
  "history-mismatch":
    "{name} adalah tahap dengan lama tetap, tetapi nilai awalnya berselisih {value} dari jumlah yang masuk menurut riwayatnya, dan selisih itu menetap selamanya. Pilih nilai awal dan baris history agar keduanya sesuai.",
  "no-conserved-total":
    "Titik kesetimbangan endemik membentuk kontinum, dan dengan waktu tunda ini tidak ada jumlah kekal yang menentukan salah satunya, sehingga titik-titik itu tidak ditampilkan. Berikan waktu tunda yang sama pada suku yang keluar dari satu kompartemen dan masuk ke kompartemen berikutnya.",
  "routh-unreliable":
    "Pembulatan merusak tabel Routh untuk polinomial berderajat {degree}, sehingga tabel tidak ditampilkan. Kesimpulan diambil dari nilai eigen.",
  "time-dependent": "Model berubah terhadap waktu. Analisis memakai nilainya pada t = {time}.",
};
