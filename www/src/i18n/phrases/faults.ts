import type { Phrases } from "../../shared/language.js";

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
