/** The messages of reading a model that only the full module can give. */
export const EXTENDED_LANGUAGE: Record<string, string> = {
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
};
