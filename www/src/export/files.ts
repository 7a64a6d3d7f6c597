// Files in and out.

import { signal } from "@preact/signals";
import { titleOf } from "../shared/built-in.js";
import { label } from "../state/locale.js";
import { modelText } from "../state/results.js";
import { IS_FRAMED, state } from "../state/store.js";

/** A name that every system takes for a file, and MATLAB for a script. */
export function slug(words: string): string {
  const plain = words
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "_");
  return (
    plain
      .replace(/^[^a-z]+/, "")
      .slice(0, 40)
      .replace(/_+$/, "") || "wabah"
  );
}

export function modelSlug(): string {
  return slug(state.peek().model ?? label(titleOf(modelText.peek()) ?? ""));
}

/** A frame may be forbidden to download or print, and is never told so. This is set when one has tried. */
export const mayBeBlocked = signal(false);

export function printPage(): void {
  mayBeBlocked.value = IS_FRAMED;
  print();
}

export function download(name: string, content: BlobPart, type = "text/plain"): void {
  mayBeBlocked.value = IS_FRAMED;
  const address = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
