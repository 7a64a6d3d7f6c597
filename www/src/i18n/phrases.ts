/** Each phrase in English and in Indonesian. A gap such as `{name}` is filled when it is said. */
export type Phrases = Record<string, readonly [english: string, indonesian: string]>;

export const PHRASES = {
  model: ["Model", "Model"],
  teachingModels: ["For teaching", "Untuk pengajaran"],
  sourceModels: ["From papers", "Dari makalah"],
  ownModel: ["Your model", "Model Anda"],
  copyLink: ["Copy link", "Salin tautan"],
  copied: ["Copied", "Tersalin"],
  copyByHand: [
    "The browser did not allow copying. Copy it from here:",
    "Peramban tidak mengizinkan penyalinan. Salin dari sini:",
  ],
  openFull: ["Open in Wabah", "Buka di Wabah"],
  linkFault: ["This link cannot be opened", "Tautan ini tidak dapat dibuka"],
  startAfresh: ["Start with a built-in model", "Mulai dengan model bawaan"],
  place: ["Line {line}, column {column}:", "Baris {line}, kolom {column}:"],
  computing: ["Computing…", "Menghitung…"],
  stale: ["Last good result", "Hasil terakhir yang berhasil"],

  time: ["Time", "Waktu"],
  date: ["Date", "Tanggal"],
  number: ["Number", "Jumlah"],
  series: ["Series", "Deret"],
  value: ["Value", "Nilai"],
  chart: ["Each compartment against time", "Setiap kompartemen terhadap waktu"],
  logScale: ["Log scale", "Skala log"],
  showReproduction: ["Show R(t)", "Tampilkan R(t)"],
  reproductionChart: [
    "Chart of the reproduction number against time",
    "Grafik bilangan reproduksi terhadap waktu",
  ],
  legend: [
    "Curves; press one to hide or show it",
    "Kurva; tekan untuk menyembunyikan atau menampilkan",
  ],

  scenario: ["Scenario", "Skenario"],
  baseline: ["Baseline", "Dasar"],
  parameters: ["Parameters", "Parameter"],
  moreParameters: ["More parameters", "Parameter lainnya"],
  initialValues: ["Initial values", "Nilai awal"],
  reset: ["Reset", "Atur ulang"],
  resetOne: ["Reset {name}", "Atur ulang {name}"],
  valueOf: ["Value of {name}", "Nilai {name}"],
  readAs: ["Read as {value}", "Dibaca sebagai {value}"],
  notANumber: [
    "Type a number such as 0.5, 1/14 or 80%.",
    "Ketik bilangan seperti 0,5 atau 1/14 atau 80%.",
  ],
  follows: ["follows a formula", "mengikuti rumus"],
  solver: ["Solver and horizon", "Metode dan rentang waktu"],
  method: ["Method", "Metode"],
  step: ["Step", "Langkah"],
  horizon: ["Horizon", "Waktu akhir"],
  auto: ["Automatic", "Otomatis"],
  dopri5: ["Dormand–Prince (ode45)", "Dormand–Prince (ode45)"],
  stiff: ["Stiff (Rodas5P)", "Kaku (Rodas5P)"],
  euler: ["Euler", "Euler"],
  heun: ["Heun", "Heun"],
  rk4: ["Runge–Kutta 4", "Runge–Kutta 4"],
  rk5: ["Runge–Kutta 5 (Butcher)", "Runge–Kutta 5 (Butcher)"],
  steps: ["{steps} steps.", "{steps} langkah."],
  stiffSteps: [
    "{steps} steps, {stiff} of them by the stiff method.",
    "{steps} langkah, {stiff} di antaranya dengan metode kaku.",
  ],

  r0Name: ["Basic reproduction number", "Bilangan reproduksi dasar"],
  r0Above: [
    "Above 1: in the disease-free population each generation of infections is {value} times the last, so the disease can spread.",
    "Di atas 1: dalam populasi bebas penyakit, setiap generasi infeksi {value} kali generasi sebelumnya, sehingga penyakit dapat menyebar.",
  ],
  r0Below: [
    "Below 1: in the disease-free population each generation of infections is smaller than the last, so a few cases die out.",
    "Di bawah 1: dalam populasi bebas penyakit, setiap generasi infeksi lebih kecil dari sebelumnya, sehingga sedikit kasus akan hilang.",
  ],
  r0AtOne: [
    "At the threshold: each generation of infections just replaces the last.",
    "Tepat di ambang: setiap generasi infeksi hanya menggantikan generasi sebelumnya.",
  ],
  r0Bistable: [
    "Yet an endemic state is stable too, so a large outbreak can persist.",
    "Namun ada juga titik endemik yang stabil, sehingga wabah besar dapat bertahan.",
  ],
  r0Undecided: [
    "Here R₀ does not decide whether the disease spreads. The remarks beneath the chart say why.",
    "Di sini R₀ tidak menentukan apakah penyakit menyebar. Alasannya ada pada catatan di bawah grafik.",
  ],
  atStart: ["start", "awal"],
  r0InTheEnd: ["In the end: R₀ = {value}", "Pada akhirnya: R₀ = {value}"],
  spreaders: ["Several things spread by contact", "Beberapa hal menyebar lewat kontak"],
  spreadersMarked: [
    "R₀ is that of the marked one. Choose another to make it the infection.",
    "R₀ adalah milik yang ditandai. Pilih yang lain untuk menjadikannya infeksi.",
  ],
  spreadersLargest: [
    "R₀ is the largest of the marked ones. Choose one to study it alone.",
    "R₀ adalah yang terbesar di antara yang ditandai. Pilih satu untuk mengkajinya sendiri.",
  ],
  byNames: [
    "The equations alone did not say which, so names and labels decided.",
    "Persamaannya saja tidak menentukan, sehingga nama dan labellah yang memutuskan.",
  ],
  inferAgain: ["Undo the choice", "Batalkan pilihan"],
  r0Initial: ["At the initial values: {value}", "Pada nilai awal: {value}"],

  results: ["Results", "Hasil"],
  analysis: ["Analysis", "Analisis"],
  explore: ["What to change", "Apa yang diubah"],
  report: ["Report", "Laporan"],
  drafts: ["Your drafts", "Draf Anda"],
  loading: ["Loading…", "Memuat…"],
  compare: ["Compare", "Bandingkan"],
  data: ["Data", "Data"],
  uncertainty: ["Uncertainty", "Ketidakpastian"],
  chance: ["Chance", "Peluang"],
  control: ["Optimal control", "Kontrol optimal"],
  remarks: ["Remarks on the equations", "Catatan tentang persamaan"],
  observed: ["Observed: {name}", "Teramati: {name}"],
  toFit: ["Fit these data", "Cocokkan data ini"],
  notInLink: [
    "These data are too large to travel in the link. Send the file with it.",
    "Data ini terlalu besar untuk dibawa tautan. Kirim berkasnya bersama tautan.",
  ],
  runAgain: ["Run again", "Jalankan lagi"],
  cancel: ["Cancel", "Batalkan"],
  exampleModels: ["With real data", "Dengan data nyata"],
  share: ["Share…", "Bagikan…"],
  close: ["Close", "Tutup"],
  darkTheme: ["Dark theme", "Tema gelap"],
  exportChart: ["Table and export", "Tabel dan ekspor"],
  exportTable: ["Export", "Ekspor"],
  blocked: [
    "If nothing happened, the site around this frame forbids downloads or printing. They work in the full page.",
    "Jika tidak terjadi apa-apa, situs di luar bingkai ini melarang pengunduhan atau pencetakan. Keduanya berfungsi di halaman penuh.",
  ],
  interventions: ["Interventions", "Intervensi"],
  addIntervention: ["Add an intervention", "Tambah intervensi"],
  remove: ["Remove", "Hapus"],
  fromTime: ["From t =", "Mulai t ="],
  parameter: ["Parameter", "Parameter"],
  newValue: ["New value", "Nilai baru"],
  timeOfChange: ["Time of the change to {name}", "Waktu perubahan {name}"],
  about: ["Source", "Sumber"],
  views: ["Views", "Tampilan"],
  course: ["The course of the outbreak", "Jalannya wabah"],
  compartment: ["Compartment", "Kompartemen"],
  peak: ["Peak", "Puncak"],
  peakTime: ["Peak time", "Waktu puncak"],
  final: ["Final value", "Nilai akhir"],
  onePerson: ["one person", "satu orang"],
  outbreakEnds: [
    "The outbreak ends at {moment}, when the infected ({names}) fall below {level}.",
    "Wabah berakhir pada {moment}, saat jumlah terinfeksi ({names}) turun di bawah {level}.",
  ],
  outbreakGoesOn: [
    "The outbreak has not ended by {moment}: the infected ({names}) are still above {level}.",
    "Wabah belum berakhir pada {moment}: jumlah terinfeksi ({names}) masih di atas {level}.",
  ],
  outbreakNever: [
    "There is no outbreak: the infected ({names}) never reach {level}.",
    "Tidak terjadi wabah: jumlah terinfeksi ({names}) tidak pernah mencapai {level}.",
  ],

  equilibria: ["Equilibria", "Titik kesetimbangan"],
  "disease-free": ["Disease-free", "Bebas penyakit"],
  endemic: ["Endemic", "Endemik"],
  unclassified: ["Equilibrium", "Titik kesetimbangan"],
  stable: ["stable", "stabil"],
  unstable: ["unstable", "tidak stabil"],
  marginal: ["marginal", "marginal"],
  whyStable: [
    "Every eigenvalue has a negative real part, so small disturbances die away.",
    "Semua nilai eigen memiliki bagian real negatif, sehingga gangguan kecil akan mereda.",
  ],
  whyUnstable: [
    "An eigenvalue has the positive real part {value}, so small disturbances grow.",
    "Ada nilai eigen dengan bagian real positif {value}, sehingga gangguan kecil akan membesar.",
  ],
  whyMarginal: [
    "The largest real part of an eigenvalue is zero, so linearisation does not decide.",
    "Bagian real terbesar dari nilai eigen adalah nol, sehingga linearisasi tidak dapat memutuskan.",
  ],
  whyConserved: [
    "The only zero eigenvalue comes from the constant population. At that population size the state is stable.",
    "Nilai eigen nol hanya berasal dari populasi yang konstan. Pada ukuran populasi itu, titik ini stabil.",
  ],
  noEndemic: ["There is no endemic equilibrium.", "Tidak ada titik kesetimbangan endemik."],
  noEquilibrium: [
    "No non-negative equilibrium was found.",
    "Tidak ditemukan titik kesetimbangan yang tak negatif.",
  ],
  continuum: [
    "The equilibria form a continuum; these are the ones for the initial population.",
    "Titik kesetimbangannya membentuk kontinum; yang ditampilkan sesuai dengan populasi awal.",
  ],
  tallies: [
    "Left out, since nothing depends on them: {names}.",
    "Tidak disertakan karena tidak memengaruhi apa pun: {names}.",
  ],
  working: ["Working", "Perhitungan"],
  jacobian: ["Jacobian", "Matriks Jacobi"],
  eigenvalues: ["Eigenvalues", "Nilai eigen"],
  polynomial: ["Characteristic polynomial", "Polinomial karakteristik"],
  routh: ["Routh table", "Tabel Routh"],
  signChanges: [
    "Changes of sign in the first column: {count}.",
    "Perubahan tanda pada kolom pertama: {count}.",
  ],
  "zero-row": [
    "Row {row} was all zero; the derivative of the row above took its place.",
    "Baris {row} seluruhnya nol; turunan baris di atasnya menggantikannya.",
  ],
  "zero-pivot": [
    "Row {row} began with zero; it was combined with itself moved left, which counts as a small ε does.",
    "Baris {row} diawali nol; baris itu digabung dengan pergeserannya ke kiri, yang hasilnya sama dengan memakai ε kecil.",
  ],
  tooLarge: [
    "Too large to print here ({size} rows).",
    "Terlalu besar untuk ditampilkan di sini ({size} baris).",
  ],

  nextGeneration: ["How R₀ is found", "Cara memperoleh R₀"],
  infected: ["Infected compartments", "Kompartemen terinfeksi"],
  newInfections: ["New infections", "Infeksi baru"],
  diseaseFreeState: ["Disease-free state", "Keadaan bebas penyakit"],
  spectralRadius: [
    "R₀ is the spectral radius of K = F V⁻¹.",
    "R₀ adalah radius spektral dari K = F V⁻¹.",
  ],

  source: ["Source", "Sumber"],
  notes: ["Notes", "Catatan"],
  notesHold: [
    "The notes describe the model at its own values, wherever the sliders stand.",
    "Catatan ini menjelaskan model pada nilai aslinya, di mana pun posisi penggeser.",
  ],
} as const satisfies Phrases;

/** The faults that the page finds itself, by their codes. */
export const FAULTS = {
  internal: [
    "Wabah itself failed ({text}). Reload the page.",
    "Wabah mengalami kegagalan ({text}). Muat ulang halaman.",
  ],
  "not-fetched": [
    "This part of Wabah could not be loaded. Check the connection, then reload the page.",
    "Bagian Wabah ini tidak dapat dimuat. Periksa koneksi, lalu muat ulang halaman.",
  ],
  "blank-cells": [
    "The run failed in {count} of the {cells} cells, which are left blank.",
    "Simulasi gagal pada {count} dari {cells} sel, yang dibiarkan kosong.",
  ],
  "link-cut": [
    "This link was cut short or damaged. Ask the sender for the whole link.",
    "Tautan ini terpotong atau rusak. Mintalah tautan lengkapnya kepada pengirim.",
  ],
  "link-newer": [
    "This link was made by a newer version of Wabah. Reload the page, or open it where it was made.",
    "Tautan ini dibuat dengan Wabah versi lebih baru. Muat ulang halaman, atau buka di tempat tautan dibuat.",
  ],
  "link-too-long": [
    "This link is longer than the limit of {limit} characters.",
    "Tautan ini melebihi batas {limit} karakter.",
  ],
  "link-bad-value": [
    "This link is damaged: {name} cannot be “{text}”.",
    "Tautan ini rusak: {name} tidak boleh bernilai “{text}”.",
  ],
  "link-repeats": [
    "This link gives {name} twice. Keep one of the two.",
    "Tautan ini memuat {name} dua kali. Sisakan salah satu.",
  ],
  "link-unknown-key": [
    "This link holds “{name}”, which is not a setting. Check its spelling.",
    "Tautan ini memuat “{name}”, yang bukan sebuah pengaturan. Periksa ejaannya.",
  ],
  "link-unknown-model": [
    "There is no built-in model called “{name}”. The link may have been cut short.",
    "Tidak ada model bawaan bernama “{name}”. Tautannya mungkin terpotong.",
  ],
} as const satisfies Phrases;
