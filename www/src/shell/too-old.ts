// What a browser shows if it cannot run the page. This is part of boot.ts, so it keeps to ES5 too.

/**
 * A WebAssembly module with one type, a function of an externref. It needs reference types, as the
 * engine does.
 */
function probe(): Uint8Array<ArrayBuffer> {
  return new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x6f, 0]);
}

export function canRun(): boolean {
  try {
    // Unlike validating, compiling also fails where a setting or a policy forbids WebAssembly.
    new WebAssembly.Module(probe());
    // Firefox had reference types before it had all the syntax. By version 91, which brought
    // tab-size, it had both.
    return CSS.supports("tab-size", "1");
  } catch {
    return false;
  }
}

function browsers(or: string): string {
  return ["Chrome", `${FLOOR.chrome},`, "Firefox", FLOOR.firefox, or, "Safari", FLOOR.safari].join(
    " ",
  );
}

function show(notice: HTMLElement, language: string, text: string): void {
  notice.className = "notice";
  notice.lang = language;
  notice.textContent = text;
  notice.setAttribute("role", "alert");
  document.body.appendChild(notice);
}

export function explainTooOld(): void {
  document.getElementById("app")?.setAttribute("hidden", "");
  show(
    document.createElement("p"),
    "en",
    `This browser cannot run Wabah. Update it, or open this link in another. Wabah needs ${browsers("or")} or later, with WebAssembly allowed.`,
  );
  show(
    document.createElement("p"),
    "id",
    `Peramban ini tidak dapat menjalankan Wabah. Perbarui peramban, atau buka tautan ini di peramban lain. Wabah memerlukan ${browsers("atau")} atau yang lebih baru, dengan WebAssembly diizinkan.`,
  );
}
