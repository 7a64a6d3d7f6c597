/** The messages of data files and scripts. */
export const FORMATS: Record<string, string> = {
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
  "swapped-dates":
    "Kolom {name} mencampur dua cara penulisan tanggal. Lembar kerja mungkin telah menukar hari dan bulan pada tanggal seperti {text} di baris {row}; periksalah.",
  "undated-rows":
    "Baris tanpa tanggal di kolom {name}, yang mungkin berupa jumlah, diletakkan terakhir. Banyaknya: {count}.",
  "guessed-separator":
    "{text} dibaca sebagai dua kolom. Jika itu satu bilangan dengan koma desimal, pilih pemisah lain.",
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
  "script-repeat-moves":
    "Skrip tidak dapat dibuat untuk “every” ini, karena waktunya bergantung pada {name}, yang berubah selama simulasi. Tulislah satu “every” untuk setiap periode, dengan “from” dan “to”.",
  "script-lag-too-short":
    "Skrip tidak dapat dibuat untuk waktu tunda sependek {value}: metode numeriknya akan dipanggil lebih dari {limit} kali. Perpendek simulasi, atau jadikan waktu tundanya 0.",
  "script-too-many-jumps":
    "Skrip tidak dapat dibuat, karena lajunya melompat atau patah lebih dari {limit} kali dalam simulasi ini. Perpendek simulasi.",
  "maple-trigger":
    "Skrip Maple tidak dapat memuat pemicu (“when”). Ekspor ke Python atau MATLAB, atau gunakan “at” dengan waktu pada daftar kejadian.",
  "maple-delay": "Skrip Maple tidak dapat memuat waktu tunda. Ekspor ke Python atau MATLAB.",
  "maple-branch":
    "Salah satu cabang “if” atau “interpolate” pada {name} tidak terdefinisi pada awal simulasi, dan Maple akan berhenti di situ walaupun cabang itu tidak dipilih. Ekspor ke Python atau MATLAB.",
  "maple-too-many-repeats":
    "Skrip Maple hanya dapat memuat {limit} perubahan dari “every”. Perpendek simulasi, atau ekspor ke Python atau MATLAB.",
};
