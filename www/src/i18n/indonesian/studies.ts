/** The messages of the studies. */
export const STUDIES: Record<string, string> = {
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
  "no-periodic-sensitivity":
    "R0 periodik tidak memiliki indeks untuk {name}: perubahan kecil padanya mengenai titik sudut, atau membuat model tidak memiliki periode bersama.",
  "branch-stops":
    "Suatu cabang tidak dapat ditelusuri melewati {name} = {value}. Carilah sudut pada persamaan di sana.",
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
  "increase-inside":
    "Pada {text}, increase(…) harus melingkupi seluruh rumus, misalnya increase(p R).",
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
};
