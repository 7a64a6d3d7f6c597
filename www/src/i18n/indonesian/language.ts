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
  integral:
    "Integral dan waktu tunda terdistribusi tidak didukung. Gunakan waktu tunda konstan, rantai tahapan, atau kompartemen yang persamaannya adalah integran itu.",
  "link-damaged": "Tautan ini terpotong atau rusak. Mintalah tautan lengkapnya kepada pengirim.",
  "link-too-large": "Model dalam tautan ini, setelah dibuka, melebihi batas {limit} bita.",
};
