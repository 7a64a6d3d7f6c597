// Files in and out.

import { signal } from "@preact/signals";
import { titleOf } from "../shared/built-in.js";
import { label } from "../state/locale.js";
import { modelText } from "../state/results.js";
import { IS_FRAMED, state } from "../state/store.js";

/** Two of these and an extension stay well within any system's limit. */
const LONGEST_SLUG = 40;
/** A browser does not say when a download has begun, so its address is kept this long. */
const DOWNLOAD_TIME_MS = 60_000;

/** A name that every system takes for a file, and MATLAB for a script. */
export function slug(words: string): string {
  const plain = words
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "_");
  const fromFirstLetter = plain.replace(/^[^a-z]+/, "");
  return fromFirstLetter.slice(0, LONGEST_SLUG).replace(/_+$/, "") || "wabah";
}

export function modelSlug(): string {
  return slug(state.peek().model ?? label(titleOf(modelText.peek()) ?? ""));
}

/**
 * A frame may be forbidden to download or print, and is never told so. This is set when one has
 * tried.
 */
export const mayBeBlocked = signal(false);

export function printPage(): void {
  mayBeBlocked.value = IS_FRAMED;
  print();
}

export function download(name: string, content: BlobPart, type = "text/plain"): void {
  mayBeBlocked.value = IS_FRAMED;
  const address = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_TIME_MS);
}
