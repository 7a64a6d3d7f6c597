// Edited models, kept in the browser. Each has its own key, so that two tabs never overwrite each other's work.
import { signal } from "@preact/signals";
import { attempt } from "../engine/protocol.js";

/** The 1 is the format's version. A value is JSON with `text`, and `saved` in milliseconds from 1970. */
const PREFIX = "wabah.draft.1.";

export interface Draft {
  key: string;
  text: string;
  saved: number;
}

function readAll(): Draft[] {
  const keys = attempt(() => Object.keys(localStorage)).value ?? [];
  const read = (key: string): Draft[] => {
    const { text, saved } = attempt(() => JSON.parse(localStorage.getItem(key) ?? "")).value ?? {};
    return typeof text === "string" ? [{ key, text, saved: Number(saved) || 0 }] : [];
  };
  return keys
    .filter((key) => key.startsWith(PREFIX))
    .flatMap(read)
    .sort((a, b) => b.saved - a.saved);
}

/** The latest first. */
export const drafts = signal<readonly Draft[]>(readAll());
/** Whether the browser refused the last draft. */
export const isUnsaved = signal(false);

addEventListener("storage", () => {
  drafts.value = readAll();
});

/** Keeps `text`: in place of the draft that it was edited from, if there is one, or else as a new draft. */
export function keepDraft(text: string, before?: string): void {
  const stored = readAll();
  const key =
    stored.find((draft) => draft.text === (before ?? text))?.key ?? PREFIX + Math.random().toString(36).slice(2);
  isUnsaved.value =
    attempt(() => localStorage.setItem(key, JSON.stringify({ text, saved: Date.now() }))).error !== undefined;
  drafts.value = readAll();
}

export function discardDraft({ key }: Draft): void {
  attempt(() => localStorage.removeItem(key));
  drafts.value = readAll();
}
