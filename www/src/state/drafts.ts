// Edited models, kept in the browser. Each has its own key, so that two tabs never overwrite each
// other's work. The editor writes them.
import { signal } from "@preact/signals";
import { attempt } from "../engine/protocol.js";

/**
 * The 1 is the format's version. A value is JSON with `text`, and `saved` in milliseconds from
 * 1970.
 */
export const DRAFT_PREFIX = "wabah.draft.1.";

export interface StoredText {
  key: string;
  text: string;
  saved: number;
}

/** The texts whose keys begin with `prefix`, the latest first. */
export function readStored(prefix: string): StoredText[] {
  const keys = attempt(() => Object.keys(localStorage)).value ?? [];
  const read = (key: string): StoredText[] => {
    const { text, saved } = attempt(() => JSON.parse(localStorage.getItem(key) ?? "")).value ?? {};
    return typeof text === "string" ? [{ key, text, saved: Number(saved) || 0 }] : [];
  };
  return keys
    .filter((key) => key.startsWith(prefix))
    .flatMap(read)
    .sort((a, b) => b.saved - a.saved);
}

export const drafts = signal<readonly StoredText[]>(readStored(DRAFT_PREFIX));

export function rereadDrafts(): void {
  drafts.value = readStored(DRAFT_PREFIX);
}

addEventListener("storage", rereadDrafts);
