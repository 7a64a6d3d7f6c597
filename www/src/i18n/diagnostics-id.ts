/**
 * The engine's errors and warnings in Indonesian, by code. A test checks them against its
 * catalogue.
 */
export const DIAGNOSTICS_ID: Record<string, string> = {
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
  "unknown-character":
    "Karakter {text} tidak bermakna di sini. Hapus, atau awali komentar dengan #.",
  "wrong-encoding": "Teks memuat karakter yang tidak terbaca. Simpan berkas sebagai UTF-8.",
  "unclosed-quote": 'Label ini tidak ditutup. Akhiri dengan ".',
  "bad-number": "{text} bukan bilangan. Tulis seperti 0.073 atau 0,073 atau 1.41e-7 atau 13500000.",
  "number-out-of-range":
    "{text} terlalu besar atau terlalu kecil untuk dihitung. Ubah skala model.",
  "ambiguous-number":
    "{text} bisa berarti {decimal} atau {grouped}. Tulis {grouped}, atau {unambiguous} untuk desimalnya.",
  "ambiguous-list":
    "Koma ini bisa memisahkan unsur atau menandai desimal. Beri spasi setelah koma pemisah, atau pakai titik koma.",
  "ambiguous-exponent":
    "{text} bisa berarti satu bilangan, atau bilangan dikali {name}. Beri spasi sebelum {name}, atau tulis pangkatnya dengan × 10^.",
  "point-is-decimal":
    "{text} dibaca sebagai {decimal}, karena tidak ada petunjuk bahwa titik itu pemisah ribuan. Jika maksud Anda {grouped}, hilangkan titiknya.",
  "bad-date": "{text} bukan tanggal. Tulis sebagai tahun-bulan-hari, seperti 2021-05-14.",
  "looks-like-date":
    "{text} dibaca sebagai hitungan. Untuk tanggal, tulis tahun-bulan-hari, dan beri model tanggal awal: time: 0 to 100 hari from 2021-05-14.",
  "looks-like-range":
    "{text} tampak seperti rentang, tetapi dibaca sebagai faktor. Untuk rentang, tulis in [0,05; 0,2] setelah nilainya.",
  citation: "{text} dianggap rujukan dan diabaikan. Untuk mengalikannya, beri * di depannya.",
  "percent-is-comment":
    "Tanda % setelah {text} dianggap awal komentar, seperti di MATLAB. Untuk persen, hapus spasi sebelumnya; untuk komentar, pakai #.",
  "percent-then-product":
    "Ini dibaca sebagai {text} persen dari yang mengikutinya. Jika % mengawali komentar, ganti dengan #.",
  "unread-unit":
    '{name} tampak seperti bagian dari satuan yang tidak terbaca di sini. Tulis nilainya saja, dengan satuan dalam tanda kutip: γ = 1/14 "per hari". Jika {name} adalah parameter, beri nilai.',
  "other-unit":
    "{name} bersatuan {text}, tetapi satuan waktu model adalah {unit}, dan tidak ada konversi. Konversikan nilainya, misalnya 0,5/365 untuk 0,5 per tahun.",
  "unclosed-bracket": "Kurung {text} tidak ditutup. Tambahkan pasangannya.",
  "unmatched-bracket": "Kurung {text} tidak berpasangan. Hapus, atau tambahkan pasangannya.",
  "missing-value": "Ada bilangan atau rumus yang kurang di sini. Lengkapi barisnya.",
  unexpected: "{text} tidak semestinya ada di sini. Hapus, atau periksa operator sebelumnya.",
  "missing-operator":
    "Bilangan {text} mengikuti suatu nilai tanpa operator. Tulis operatornya, atau letakkan bilangan di depan.",
  "equation-number":
    "{text} tampak seperti nomor persamaan. Hapus, atau beri * di depannya untuk mengalikan.",
  "undefined-name": "{name} belum memiliki nilai. Tambahkan baris seperti {name} = 0,1.",
  "unknown-function":
    "{name} bukan fungsi dan bukan nama yang terdefinisi. Fungsi yang tersedia: exp, ln, log, sqrt, abs, min, max, sin, cos, tanh dan step.",
  "ambiguous-product": "{name} bisa berarti {first} atau {second}. Beri spasi di antara faktornya.",
  "function-needs-brackets": "{name} adalah fungsi. Letakkan argumennya dalam kurung: {name}(…).",
  "one-argument": "{name} hanya menerima satu argumen. Hapus yang lain.",
  "two-arguments": "{name} memerlukan sedikitnya dua argumen. Tulis {name}(a, b).",
  "other-time":
    "{name} hanya dapat dibaca saat ini, sebagai {name}(t), atau di awal, sebagai {name}(0); waktu tunda tidak didukung. Untuk perkalian, beri * sebelum kurung.",
  "division-then-product":
    "a/b c dibaca sebagai (a/b) c. Jika {text} termasuk penyebut, tulis a/(b c).",
  "power-then-product":
    "a^b c dibaca sebagai (a^b) c. Jika {text} termasuk pangkat, tulis a^(b c).",
  "empty-model":
    "Model belum memiliki persamaan. Tambahkan, misalnya dS/dt = -β S I, atau aliran seperti S -> I : β S I.",
  "unknown-line":
    "Baris ini tidak dipahami. Tulis persamaan (dS/dt = …), aliran (S -> I : …), nilai (β = …) atau komentar (# …).",
  "unknown-keyword":
    "{name} bukan kata kunci. Kata kuncinya adalah title, time, infected, new infections, disease-free, scenario, at, control, minimize dan terminal cost.",
  "bad-target":
    "Ruas kiri tidak dipahami. Tulis nama (β), nilai awal (S(0)) atau turunan (dS/dt atau S').",
  "bad-flow":
    "Aliran ini tidak dipahami. Tulis S -> I : laju, dengan dua kompartemen berbeda, atau kosongkan satu sisi untuk kelahiran atau kematian.",
  "bad-time":
    "Baris waktu ini tidak dipahami. Tulis time: 0 to 100 hari, dengan akhir setelah awal.",
  "bad-range": "Rentang memerlukan batas bawah dan batas atas. Tulis in [0, 1].",
  "bad-scenario": 'Skenario ini tidak dipahami. Tulis scenario "Nama": β = 0.5, I(0) = 10.',
  "bad-change": "Perubahan berwaktu ini tidak dipahami. Tulis at 60: β = 0.1.",
  "date-needs-start":
    "Tanggal memerlukan tanggal awal dan satuan hari atau minggu. Tulis time: 0 to 100 hari from 2021-05-14.",
  "reserved-name": "{name} sudah dipakai untuk waktu atau fungsi. Pilih nama lain.",
  "defined-twice": "{name} sudah diberikan pada baris {other}. Sisakan salah satu.",
  "equation-and-flow":
    "{name} memiliki persamaan sekaligus aliran (baris {other}). Pakai salah satu cara saja.",
  "compartment-as-value": "{name} adalah kompartemen. Untuk nilai awalnya, tulis {name}(0) = ….",
  "not-a-compartment": "{name} bukan kompartemen. Berikan persamaan atau aliran untuknya.",
  "not-settable":
    "{name} mengikuti keadaan atau waktu, sehingga tidak dapat diatur. Atur parameter dalam rumusnya.",
  "not-constant":
    "Nilai ini tidak boleh bergantung pada keadaan atau waktu. Pakai bilangan, parameter dan nilai awal.",
  "initial-in-change":
    "Perubahan berwaktu tidak dapat mengatur nilai awal. Tulis {name} = … untuk mengubah kompartemennya.",
  "circular-definition": "Definisi ini melingkar: {circle}. Berikan bilangan pada salah satunya.",
  "missing-initial-value":
    "{name} tidak memiliki nilai awal, sehingga dimulai dari 0. Tambahkan {name}(0) = … untuk menentukannya.",
  "taken-as-initial-value":
    "{name} dianggap nilai awal {text}(0), karena nilai awal itu tidak diberikan.",
  "start-is-not-zero":
    "Waktu dimulai pada {time}, sehingga nilai awal berlaku di sana, bukan pada t = 0.",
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
  "step-too-long":
    "Langkah sebesar {step} terlalu panjang untuk model ini: {name} meledak pada t = {time}. Perkecil langkah, atau pakai metode otomatis.",
  "step-inaccurate":
    "Dengan langkah {step}, {name} meleset {percent}% dari puncaknya pada t = {time}. Perkecil langkah, atau pakai metode otomatis.",
  "negative-compartment":
    "Persamaan membuat {name} negatif pada t = {time}. Carilah aliran keluar yang tetap berjalan saat {name} kosong.",
  "negative-by-step":
    "Langkah sebesar {step} melampaui sasaran dan membuat {name} negatif pada t = {time}. Perkecil langkah, atau pakai metode otomatis.",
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
  "time-dependent": "Model berubah terhadap waktu. Analisis memakai nilainya pada t = {time}.",
  "population-mismatch":
    "Simulasi dimulai dengan populasi {start}, padahal populasi setimbangnya {sustained}, sehingga R0 tidak menggambarkan wabah yang disimulasikan. Bilangan reproduksi di awal adalah {initial}.",
  "unlisted-infected":
    "{name} menyebabkan infeksi tetapi tidak dihitung sebagai terinfeksi, sehingga R0 mengabaikannya. Cantumkan bersama yang lain pada baris infected:.",
  "search-incomplete":
    "Pencarian tidak dapat memastikan bahwa semua titik kesetimbangan sudah ditemukan.",
  "nothing-infected":
    "Tidak ditemukan infeksi dalam model ini, sehingga tidak ada titik kesetimbangan yang disebut endemik atau bebas penyakit. Baris infected: dapat menyebutkan kompartemen yang terinfeksi.",
  "routh-unreliable":
    "Pembulatan merusak tabel Routh untuk polinomial berderajat {degree}, sehingga tabel tidak ditampilkan. Kesimpulan diambil dari nilai eigen.",
  "arrives-nowhere":
    "Sebagian atau seluruh suku {text} keluar dari {name} dan tidak masuk ke kompartemen mana pun. Jika tidak disengaja, tambahkan ke persamaan tujuannya.",
  "from-nowhere":
    "Suku {text} masuk ke {name}, tetapi tidak ada kompartemen yang kehilangannya. Jika tidak disengaja, kurangkan pada persamaan asalnya.",
  "share-vanishes":
    "Hanya bagian {text} dari kelahiran yang masuk ke {name}; sisanya tidak masuk ke kompartemen mana pun. Jika tidak disengaja, tambahkan ke persamaan lain.",
  "never-filled":
    "Tidak ada yang pernah masuk ke {name}. Periksa apakah suku yang keluar dari kompartemen lain seharusnya masuk ke sini.",
  "missing-option": "Panggilan ini memerlukan opsi {name}. Tambahkan.",
  "bad-interval":
    "Kedua batas harus berhingga, dan batas bawah harus lebih kecil. Berikan rentang seperti 0 sampai 1.",
  "study-too-large":
    "Ini memerlukan lebih dari batas {limit} evaluasi untuk model sebesar ini. Kurangi permintaannya, atau sederhanakan modelnya.",
  "no-threshold":
    "Tidak ada nilai {name} dari {low} sampai {high} yang membuat R0 sama dengan 1: R0 tetap di antara {least} dan {most}.",
  "many-thresholds":
    "R0 sama dengan 1 pada lebih dari {limit} nilai {name}. Hanya {limit} nilai terkecil yang diberikan; persempit rentangnya untuk melihat yang lain.",
  "partly-undefined":
    "R0 tidak terdefinisi untuk sebagian nilai {name} dalam rentang ini, misalnya {value}. Nilai-nilai itu dilewati.",
  "r0-is-zero":
    "R0 bernilai 0, sehingga tidak memiliki perubahan relatif. Berikan laju penularan di atas 0.",
  "no-sensitivity":
    "R0 memiliki sudut atau lompatan pada nilai {name} ini, sehingga tidak memiliki indeks. Geser nilainya sedikit.",
  "branch-stops":
    "Suatu cabang tidak dapat ditelusuri melewati {name} = {value}. Carilah sudut pada persamaan di sana.",
  "no-closed-form":
    "Bentuk tertutup untuk {name} tidak ditemukan dalam batas {limit} langkah aljabar, sehingga hanya nilainya yang diberikan.",
  "nothing-to-compare":
    "Tidak ditemukan nilai yang membuat model memiliki besaran ini, sehingga rumusnya tidak dapat diperiksa.",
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
  "switch-chatters":
    "Di sekitar t = {time} solusi terus melintasi step(…) dari keadaan, yang tidak dapat diikuti metode adaptif. Haluskan saklarnya, seperti (1 + tanh(100 x))/2, atau pakai metode berlangkah tetap.",
  "infection-underflows":
    "Pada t = {time}, {name} turun di bawah 1e-296 dan dianggap nol, padahal persamaan memungkinkannya kembali. Tambahkan laju kecil kasus impor untuk melihat gelombang berikutnya.",
  "lost-power":
    "{text} tampak seperti pangkat sepuluh yang berubah bentuk saat disalin. Tulis seperti 1,41e-7 atau 1,41 × 10^-7.",
  "lost-superscript":
    "{text} dibaca sebagai hitungan biasa, tetapi tampak seperti pangkat sepuluh yang rusak saat disalin. Jika demikian, tulis {power}.",
  "raised-point":
    "Titik pada {text} bisa berarti desimal atau perkalian. Tulis titik biasa atau koma untuk desimal, atau * untuk mengalikan.",
  "applied-quantity":
    "{name}(…) akan dibaca sebagai {name} dikali isi kurung. Tulis {name} saja untuk nilainya, atau beri * sebelum kurung.",
  "looks-like-index":
    "{text} tampak seperti indeks, padahal kurung berarti perkalian. Beri tiap kelompok nama sendiri, seperti S1 dan S2, atau beri * sebelum kurung.",
  "file-too-large":
    "Berkas, setelah dibuka, melebihi batas {limit} bita. Sisakan hanya baris dan kolom yang diperlukan.",
  "too-many-cells":
    "Tabel melebihi batas {limit} sel. Sisakan hanya baris dan kolom yang diperlukan.",
  "no-table":
    "Tidak ditemukan tabel bilangan atau tanggal dalam berkas ini. Simpan sebagai CSV atau xlsx, dengan satu baris untuk setiap waktu.",
  "runaway-quote":
    "Tanda kutip pada baris {row} tidak ditutup, sehingga sisa berkas akan menjadi satu sel. Hapus, atau tutup.",
  "ambiguous-decimal":
    "Pada kolom {name}, {text} di baris {row} bisa memakai tanda desimal atau pemisah ribuan, dan berkas tidak memberi petunjuk. Pilih tanda desimalnya.",
  "ambiguous-dates":
    "Pada kolom {name}, {text} di baris {row} bisa diawali tanggal atau bulan, dan berkas tidak memberi petunjuk. Pilih urutan tanggalnya.",
  "guessed-decimal":
    "Pada kolom {name}, {text} di baris {row} dibaca sebagai {value}. Jika keliru, pilih tanda desimalnya.",
  "guessed-dates":
    "Pada kolom {name}, {text} di baris {row} dibaca sebagai {value}, agar barisnya tetap urut. Jika keliru, pilih urutan tanggalnya.",
  "mixed-decimals":
    "Kolom {name} memuat {text} dan juga {other}, sehingga dibiarkan sebagai teks. Pilih tanda desimalnya, atau perbaiki berkasnya.",
  "year-assumed":
    "Tanggal pada kolom {name} tidak memuat tahun, sehingga dianggap tahun {year}. Berikan tahunnya jika berbeda.",
  "unread-cells":
    "Pada kolom {name}, {text} di baris {row} tidak terbaca dan dianggap kosong. Jumlah sel seperti ini: {count}.",
  "row-left-out":
    "Baris {row}, yang diawali {text}, adalah total, catatan atau judul kolom yang berulang, dan tidak disertakan.",
  "long-row":
    "Baris {row} memiliki lebih banyak sel daripada judul kolom. Periksa apakah ada pemisah di dalam suatu nilai. Jumlah baris seperti ini: {count}.",
  "rows-sorted": "Barisnya tidak urut menurut {name}, dan telah diurutkan.",
  "repeated-days":
    "Sebagian hari pada {name} memiliki lebih dari satu baris, yang pertama {text}. Jumlah baris berlebih: {count}.",
  "missing-days":
    "Sebagian hari pada {name} tidak memiliki baris, yang pertama {text}. Jumlah hari yang hilang: {count}.",
  "unknown-column": "Tabel tidak memiliki kolom bernama {name}. Pilih salah satu kolomnya.",
  "no-such-rows":
    "Tidak ada baris yang memuat {text} pada kolom {name}. Pilih salah satu nilainya.",
  "unknown-choice": "{name} tidak boleh bernilai {text}. Pilihannya adalah {options}.",
  "unequal-lengths": "Banyak nilai {name} tidak sama dengan {other}. Samakan panjang keduanya.",
  "bad-data-times":
    "Waktu data (t) harus berupa bilangan berhingga yang urut naik, dan tidak sebelum awal model, t = {time}.",
  "bad-count":
    "{name} bernilai {value} pada t = {time}, yang tidak mungkin berupa cacah. Keluarkan nilai itu, atau pakai kuadrat terkecil.",
  "row-at-start":
    "Nilai {value} dari {name} pada t = {time} diabaikan karena tidak ada selang yang berakhir pada awal model. Untuk memakainya, mulai model satu selang lebih awal.",
  "too-few-points":
    "Jendela ini memuat {count} pengamatan, padahal harus lebih dari {free} nilai bebas. Perlebar jendelanya, atau kurangi nilai bebas.",
  "too-many-free":
    "Pencocokan menerima paling banyak {limit} nilai bebas atau deret pengamatan. Tetapkan sebagian.",
  "observed-not-finite":
    "Suatu rumus pengamatan tidak berhingga sepanjang simulasi. Carilah pembagian dengan nol di dalamnya.",
  "fit-unfinished":
    "Pencarian mencapai batas kerjanya sebelum konvergen, sehingga ini mungkin bukan nilai terbaik. Persempit rentang, atau kurangi nilai bebas.",
  "on-bound":
    "{name} = {value} berada di batas rentangnya, sehingga nilai terbaik mungkin di luar batas itu dan selangnya tidak dapat dipercaya.",
  undetermined:
    "Data tidak dapat menentukan {name}: nilai lain sama cocoknya, sendiri atau bersama perubahan nilai lain. Tetapkan nilainya, atau tambahkan deret lain.",
  "poorly-determined":
    "Data hanya sedikit menentukan {name}: selangnya lebih lebar daripada nilainya, {value}.",
  "too-many-runs": "Itu melebihi batas {limit} simulasi untuk model ini. Mintalah lebih sedikit.",
  "failed-runs":
    "{count} dari {runs} simulasi gagal dan tidak disertakan. Yang pertama adalah simulasi ke-{index}, dengan galat {text}.",
  cancelled: "Studi dibatalkan sebelum selesai, sehingga tidak ada hasilnya.",
  "bad-spread":
    "Rentang {name} memerlukan batas bawah dan batas atas, keduanya di atas nol untuk sebaran logaritmik.",
  "bad-control": "Kontrol memerlukan nama dan batasnya, misalnya: control u in [0, 0.9].",
  "no-control":
    "Kontrol optimal memerlukan kontrol dan biaya. Tambahkan baris seperti control u in [0, 1] dan minimize: I + u^2.",
  "not-a-control": "{name} bukan kontrol model ini. Nyatakan pada baris yang diawali control.",
  "control-at-end":
    "Biaya akhir memuat kontrol {name}, padahal nilainya pada satu saat tidak berbiaya. Pindahkan ke baris minimize.",
  "controlled-change":
    "Kontrol optimal tidak dapat mengikuti perubahan terjadwal {name} ini. Perubahan tidak boleh mengatur atau membaca kontrol, atau mengatur parameter dari kompartemen.",
  "cost-not-finite":
    "Biaya atau persamaan tidak lagi memberikan bilangan hingga dengan kontrol ini. Persempit batasnya, atau cari pembagian dengan nol.",
  "horizon-too-long":
    "Rentang waktunya terlalu panjang dibanding cepatnya model ini berubah, sehingga kisi kendali tidak dapat mengikutinya. Perpendek rentang waktu.",
  "control-too-large":
    "Pencarian akan melampaui batas {limit} juta operasi. Perpendek rentang waktu, atau kurangi kompartemen.",
  "not-converged":
    "Optimum tidak ditemukan: setelah {count} sapuan, syarat optimalitas masih meleset {percent}% dari biaya. Beri setiap kontrol biaya yang melengkung ke atas, seperti u^2, atau perpendek rentang waktu.",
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
  "not-for-gillespie": "Metode gillespie tidak memakai {name}. Hilangkan opsi itu.",
  "not-with-gillespie":
    "Kajian ini memerlukan solusi persamaannya sendiri. Pilih metode selain gillespie.",
  maximize: "Biaya selalu diminimumkan. Tulis minimize: dan balik tanda rumusnya.",
  "increase-inside":
    "Pada {text}, increase(…) harus melingkupi seluruh rumus, misalnya increase(p R).",
  "swapped-dates":
    "Kolom {name} mencampur dua cara penulisan tanggal. Lembar kerja mungkin telah menukar hari dan bulan pada tanggal seperti {text} di baris {row}; periksalah.",
  "undated-rows":
    "Baris tanpa tanggal di kolom {name}, yang mungkin berupa jumlah, diletakkan terakhir. Banyaknya: {count}.",
  "guessed-separator":
    "{text} dibaca sebagai dua kolom. Jika itu satu bilangan dengan koma desimal, pilih pemisah lain.",
  "fewer-paths":
    "Lintasan model ini panjang, sehingga hanya {count} yang dibangkitkan. Perpendek rentang waktu untuk mendapat lebih banyak.",
  "link-damaged": "Tautan ini terpotong atau rusak. Mintalah tautan lengkapnya kepada pengirim.",
  "link-too-large": "Model dalam tautan ini, setelah dibuka, melebihi batas {limit} bita.",
};

/** Those that the reader of files raises in TypeScript. */
export const FILE_DIAGNOSTICS_ID: Record<string, string> = {
  "unknown-sheet": "Buku kerja tidak memiliki lembar bernama {name}. Lembarnya adalah {options}.",
  "several-sheets": "Buku kerja memiliki beberapa lembar, dan yang dibaca adalah {name}.",
  "uncalculated-formulas":
    "Lembar {name} memuat rumus tanpa nilai tersimpan, yang dibaca sebagai kosong. Buka dan simpan lagi di aplikasi lembar kerja.",
  "old-workbook":
    "Ini buku kerja .xls lama, atau yang bersandi. Simpan sebagai xlsx atau CSV, tanpa sandi.",
  "damaged-workbook":
    "Buku kerja ini rusak, atau bukan berformat xlsx. Simpan ulang sebagai xlsx atau CSV.",
  "unknown-encoding": "{name} bukan nama pengodean. Berikan misalnya utf-8 atau windows-1252.",
  "guessed-encoding":
    "Berkas ini bukan Unicode, sehingga dibaca sebagai Windows-1252. Jika hurufnya tampak salah, pilih pengodeannya.",
};

export const INDONESIAN_MESSAGES = { ...FILE_DIAGNOSTICS_ID, ...DIAGNOSTICS_ID };
