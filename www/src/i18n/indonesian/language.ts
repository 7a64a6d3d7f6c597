/** The messages of reading a model or a link. */
export const LANGUAGE: Record<string, string> = {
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
  "lost-power":
    "{text} tampak seperti pangkat sepuluh yang berubah bentuk saat disalin. Tulis seperti 1,41e-7 atau 1,41 × 10^-7.",
  "lost-superscript":
    "{text} dibaca sebagai hitungan biasa, tetapi tampak seperti pangkat sepuluh yang rusak saat disalin. Jika demikian, tulis {power}.",
  "raised-point":
    "Titik pada {text} bisa berarti desimal atau perkalian. Tulis titik biasa atau koma untuk desimal, atau * untuk mengalikan.",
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
    "{name} bukan fungsi dan bukan nama yang didefinisikan. Fungsi yang tersedia: exp, ln, log, sqrt, abs, min, max, sin, cos, tanh, step, floor, mod, jika, interpolasi, dan jumlah. Definisikan fungsi lain sebagai {name}(x) = ….",
  "ambiguous-product": "{name} bisa berarti {first} atau {second}. Beri spasi di antara faktornya.",
  "function-needs-brackets": "{name} adalah fungsi. Letakkan argumennya dalam kurung: {name}(…).",
  "one-argument": "{name} hanya menerima satu argumen. Hapus yang lain.",
  "two-arguments": "{name} memerlukan sedikitnya dua argumen. Tulis {name}(a, b).",
  "other-time":
    "{name} dapat dibaca pada saat ini, sebagai {name}(t), pada awal, sebagai {name}(0), atau dengan waktu tunda konstan, sebagai {name}(t - τ). Untuk perkalian, beri * sebelum kurung.",
  "applied-quantity":
    "{name}(…) akan dibaca sebagai {name} dikali isi kurung. Tulis {name} saja untuk nilainya, atau beri * sebelum kurung.",
  "time-as-factor":
    "Kurung ini dibaca sebagai faktor, bukan sebagai waktu. Untuk waktu tunda, tulis (t - τ) tepat setelah setiap nama, seperti I(t - τ)^2; untuk perkalian, tulis * sebelum kurung.",
  "argument-as-factor":
    "{name} dikalikan dengan kurung ini. Agar isi kurung menjadi argumennya, definisikan fungsi, seperti f(s) = …; untuk perkalian, tulis * sebelum kurung.",
  "looks-like-index":
    "{text} tampak seperti indeks, tetapi di sini kurung berarti perkalian. Untuk indeks, tambahkan baris seperti kelompok i: 1 sampai 3 dan gunakan kurung siku; untuk perkalian, beri * sebelum kurung.",
  "division-then-product":
    "a/b c dibaca sebagai (a/b) c. Jika {text} termasuk penyebut, tulis a/(b c).",
  "power-then-product":
    "a^b c dibaca sebagai (a^b) c. Jika {text} termasuk pangkat, tulis a^(b c).",
  "empty-model":
    "Model belum memiliki persamaan. Tambahkan, misalnya dS/dt = -β S I, atau aliran seperti S -> I : β S I.",
  "unknown-line":
    "Baris ini tidak dipahami. Tulis persamaan (dS/dt = …), aliran (S -> I : …), nilai (β = …) atau komentar (# …).",
  "unknown-keyword":
    "{name} bukan kata kunci. Kata kuncinya: judul, waktu, kelompok, terinfeksi, infeksi baru, bebas penyakit, skenario, pada, setiap, saat, riwayat, kontrol, minimumkan, dan biaya akhir, atau padanannya dalam bahasa Inggris.",
  "bad-target":
    "Ruas kiri tidak dipahami. Tulis nama (β), nilai awal (S(0)) atau turunan (dS/dt atau S').",
  "bad-flow":
    "Aliran ini tidak dipahami. Tulis S -> I : laju, dengan dua kompartemen berbeda, atau kosongkan satu sisi untuk kelahiran atau kematian.",
  "bad-time":
    "Baris waktu ini tidak dipahami. Tulis time: 0 to 100 hari, dengan akhir setelah awal.",
  "bad-range": "Rentang memerlukan batas bawah dan batas atas. Tulis in [0, 1].",
  "bad-scenario": 'Skenario ini tidak dipahami. Tulis scenario "Nama": β = 0.5, I(0) = 10.',
  "bad-change": "Perubahan berwaktu ini tidak dipahami. Tulis at 60: β = 0.1.",
  "one-time":
    "{text} dibaca sebagai satu waktu, yaitu {value}. Untuk beberapa waktu, beri spasi setelah setiap koma.",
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
  "bad-chain":
    "Rantai perbandingan ini berbalik arah pada {text}. Hubungkan keduanya dengan kata dan.",
  "condition-as-value":
    "Seluruh rumus ini merupakan syarat, sehingga nilainya hanya 1 atau 0. Hapus perbandingannya, atau apit rumus dengan kurung bila memang itu yang dimaksud.",
  "not-a-condition": "Di sini diperlukan suatu syarat. Tulis perbandingan, misalnya I > 100.",
  "equality-that-moves":
    "Nilai yang terus berubah hampir tidak pernah tepat sama dengan nilai lain. Bandingkan dengan <, <=, > atau >=.",
  "bad-if": "{name} memerlukan satu syarat dan dua nilai. Tulis {name}(t < 10; 0,3; 0,1).",
  "bad-mod": "{name} memerlukan satu nilai dan satu pembagi. Tulis {name}(t, 7).",
  "bad-interpolate":
    "{name} memerlukan satu argumen, daftar titik, dan daftar nilai. Tulis {name}(t; [10; 40]; [0,3; 0,1]).",
  "table-lengths":
    "Tabel ini memiliki {count} titik dan {found} nilai. Berikan satu nilai untuk setiap titik.",
  "falling-points":
    "Titik-titik tabel tidak boleh menurun, tetapi selisih ke titik ini {value}. Urutkan dari yang terkecil.",
  "list-out-of-place":
    "Daftar hanya boleh berada dalam interpolasi, atau dalam definisi berindeks seperti N[a] = [300, 600]. Tulis satu nilai di sini.",
  "wrong-arguments":
    "{name} didefinisikan dengan {count} argumen, tetapi di sini diberi {found}. Samakan banyaknya.",
  "recursive-function":
    "Fungsi {name} memakai dirinya sendiri, langsung atau melalui fungsi lain. Tulis rumusnya tanpa fungsi itu.",
  "time-as-argument":
    "{name} memiliki parameter t dan membaca besaran lain pada waktu t, sehingga argumennya harus t sendiri. Ganti nama parameter itu.",
  "bad-trigger": "Kejadian ini tidak dipahami. Tulis saat I > 100: β = 0,1.",
  "bad-repeat":
    "Perubahan berulang ini tidak dipahami. Tulis setiap 30 dari 5 sampai 365: S = 0,9 S.",
  "period-in-other-unit":
    "Periode ini dalam {text}, tetapi satuan waktu model adalah {unit}, dan hanya hari dan minggu yang dikonversi. Tulis periodenya dalam {unit}.",
  "bad-history": "Fungsi riwayat ini tidak dipahami. Tulis riwayat I = 0,01 exp(0,1 t).",
  "later-time":
    "{name} tidak dapat dibaca pada waktu mendatang. Untuk waktu tunda, tulis {name}(t - τ); untuk perkalian, beri * sebelum kurung.",
  "lag-not-constant":
    "Waktu tunda ini bergantung pada keadaan atau waktu, padahal hanya waktu tunda konstan yang didukung. Gunakan bilangan dan parameter.",
  "lag-changed":
    "{name} diubah selama simulasi, padahal waktu tunda pada baris {other} mengikutinya, dan hanya waktu tunda konstan yang didukung. Bandingkan nilainya melalui skenario.",
  "negative-lag":
    "Waktu tunda ini bernilai {value}, sehingga akan membaca masa depan. Buat nilainya nol atau lebih.",
  "delay-out-of-place":
    "Rumus ini membaca nilai tertunda, langsung atau melalui besaran bernama. Waktu tunda hanya boleh berada dalam persamaan dan aliran, jadi gunakan nilai saat ini di sini.",
  "too-many-lags":
    "Persamaan memiliki lebih dari {limit} waktu tunda yang berbeda. Kurangi jumlahnya, dan hindari waktu tunda pada besaran yang sudah memuat waktu tunda.",
  "delays-too-large":
    "Bila dijabarkan, besaran dengan waktu tunda akan memiliki lebih dari {limit} operasi. Kurangi jumlahnya, dan hindari waktu tunda pada besaran yang sudah memuat waktu tunda.",
  "history-reads-state":
    "Fungsi riwayat tidak boleh bergantung pada keadaan. Gunakan t, bilangan, parameter, dan nilai awal.",
  "history-without-delay":
    "Persamaan tidak memuat waktu tunda, sehingga fungsi riwayat ini tidak berpengaruh. Hapus, atau tulis waktu tunda seperti {name}(t - τ).",
  "constant-at-other-time":
    "{name} adalah parameter, sehingga kurung sesudahnya dibaca sebagai faktor, bukan waktu tunda. Tulis {name} saja untuk nilainya, atau beri * sebelum kurung.",
  "changed-under-delay":
    "Waktu tunda ini membaca {name}, yang diubah oleh suatu kejadian. Yang dipakai adalah nilai {name} saat ini, bukan nilai terdahulu. Agar perubahannya ikut tertunda, definisikan {name} dengan jika.",
  "bad-groups":
    "Kelompok ini tidak dipahami. Tulis kelompok a, b: anak, dewasa atau kelompok k: 1 sampai 5, dengan bilangan bulat biasa.",
  "bad-group-name":
    "Ini tidak dapat menjadi nama kelompok. Gunakan huruf, angka, spasi, dan tanda - + < >, seperti anak, 0-4, dan 65+.",
  "bad-index":
    "Indeks ini tidak dipahami. Tulis indeks (a), indeks ditambah bilangan bulat (k - 1), atau nama kelompok (anak).",
  "bad-sum":
    "{name} memerlukan indeks dari baris kelompok, lalu satu rumus. Tulis {name}(a, I[a]).",
  "index-is-group": "{name} dipakai sebagai indeks sekaligus nama kelompok. Ganti salah satunya.",
  "index-is-name":
    "{name} dipakai sebagai indeks sekaligus nama besaran, dan di sini bisa berarti keduanya. Ganti salah satunya.",
  "has-no-index":
    "{name} didefinisikan tanpa indeks. Hapus indeksnya, atau beri indeks pada definisinya.",
  "wrong-indices":
    "{name} memiliki indeks, seperti {text}. Tulis satu indeks atau kelompok untuk masing-masing, atau jumlahkan dengan jumlah.",
  "unknown-group": "{text} bukan indeks dan bukan kelompok dari {name}. Periksa baris kelompok.",
  "mixed-groups":
    "{name} didefinisikan pada kelompok yang tidak termuat dalam satu baris kelompok. Gunakan indeks yang sama di setiap barisnya.",
  "unbound-index":
    "Indeks {name} tidak memiliki nilai di sini. Tulis juga di ruas kiri, atau jumlahkan dengan jumlah({name}, …).",
  "index-out-of-range":
    "{text} tidak ada ketika {name} bernilai {group}. Tambahkan baris tersendiri untuk kelompok itu, atau batasi sukunya dengan jika.",
  "no-such-member":
    "{text} tidak ada untuk kelompok mana pun. Gunakan indeks pada kelompok yang sesuai dengan definisinya.",
  "flow-out-of-range":
    "{text} tidak ada untuk aliran {name}. Beri {name} aliran tersendiri sebagai gantinya, dengan laju 0 bila memang tidak ada.",
  "flows-add-up":
    "Baris {other} sudah memberikan aliran {text}, dan aliran ini ditambahkan padanya. Untuk menggantinya, beri lajunya nilai khusus bagi kelompok itu.",
  "equally-specific":
    "{name} diberikan di sini dan pada baris {other}, dan tidak ada yang lebih khusus. Hapus salah satunya, atau tambahkan baris khusus untuk {name}.",
  "group-as-number":
    "{name} menyatakan kelompok bernama, yang bukan bilangan. Bandingkan dengan kelompok lain, atau definisikan nilai untuk setiap kelompok.",
  "unquoted-group":
    '{text} akan dibaca sebagai operasi hitung di sini. Untuk kelompoknya, apit dengan tanda kutip: "{text}".',
  "list-in-sum":
    "Di dalam jumlahan, tidak jelas indeks mana yang diikuti oleh daftar. Beri daftar itu nama berindeks, seperti w[b] = [1; 0,5], lalu gunakan nama itu.",
  "wrong-length":
    "{name} memerlukan {count} nilai di sini, satu untuk setiap kelompok, tetapi ada {found}. Judul baris atau kolom, bila ada, harus berupa nama kelompok.",
  "wrong-rows":
    "{name} memerlukan {count} baris, satu untuk setiap kelompok, tetapi ada {found}. Judul baris atau kolom, bila ada, harus berupa nama kelompok.",
  "bad-matrix":
    "{name} memerlukan satu tingkat kurung untuk setiap indeks. Tulis seperti [[[1, 2], [3, 4]], [[5, 6], [7, 8]]].",
  "number-or-vector":
    "{text} bisa berarti satu bilangan, atau satu bilangan untuk setiap kelompok. Hapus spasinya, atau apit dengan kurung siku.",
  "too-many-groups":
    "Banyak kelompok melebihi {limit}. Gunakan kelompok yang lebih sedikit dan lebih lebar.",
  "too-many-indices":
    "Satu nama paling banyak memiliki {limit} indeks. Gabungkan sebagian di antaranya.",
  "too-many-definitions":
    "Bila dijabarkan, model akan memiliki lebih dari {limit} definisi, aliran, dan perubahan. Kurangi kelompok, indeks, atau waktunya.",
  "expansion-too-large":
    "Bila dijabarkan, rumus akan memiliki lebih dari {limit} bagian. Beri nama tersendiri pada jumlahan dalam atau bagian yang berulang, atau kurangi kelompoknya.",
  "fractional-derivative":
    "Turunan fraksional tidak didukung. Untuk model biasa, yaitu yang berorde 1, tulis dS/dt = ….",
  "difference-equation":
    "Persamaan beda tidak didukung. Tulis perubahan per satuan waktu sebagai dS/dt = …; metode Euler dengan langkah 1 akan memberikan bilangan yang sama.",
  integral:
    "Integral dan waktu tunda terdistribusi tidak didukung. Gunakan waktu tunda konstan, rantai tahapan, atau kompartemen yang persamaannya adalah integran itu.",
  "link-damaged": "Tautan ini terpotong atau rusak. Mintalah tautan lengkapnya kepada pengirim.",
  "link-too-large": "Model dalam tautan ini, setelah dibuka, melebihi batas {limit} bita.",
};
