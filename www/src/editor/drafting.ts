// Keeping the edited text as a draft, and deciding when the text before an edit is worth keeping
// too.
import { signal } from "@preact/signals";
import { DRAFT_PREFIX, readStored, rereadDrafts, type StoredText } from "../state/drafts.js";
import { difference } from "./difference.js";
import { newKey, remove, store } from "./storage.js";
import { keepVersion, rereadVersions, spareVersions, versionsOf } from "./versions.js";

/** So many characters, about an equation's worth, are too many to lose. */
const WORTH_KEEPING = 20;
/**
 * A held key erases one character at a time, so erasing at all keeps a text that has grown by this
 * many.
 */
const GROWTH = 80;
/** Steady work leaves a version this often. */
const VERSION_INTERVAL_MS = 5 * 60_000;

/** Whether the browser refused the last draft. */
export const isUnsaved = signal(false);

function draftWith(text: string): StoredText | undefined {
  return readStored(DRAFT_PREFIX).find((draft) => draft.text === text);
}

function write(key: string, text: string): boolean {
  const isStored = store({ key, text, saved: Date.now() }, spareVersions());
  isUnsaved.value = !isStored;
  rereadDrafts();
  rereadVersions();
  return isStored;
}

/** Keeps a text that was opened from a file. */
export function startDraft(text: string): void {
  write(draftWith(text)?.key ?? newKey(DRAFT_PREFIX), text);
}

/**
 * Keeps an edit: in the draft that held `before`, or else in a new one, whose first version is the
 * model as it came. A rewrite is a change that a button made, before which the text is always kept.
 */
export function keepEdit(before: string, text: string, kind: "typing" | "rewrite"): void {
  const draft = draftWith(before);
  if (!draft) {
    const key = newKey(DRAFT_PREFIX);
    if (write(key, text) && !keepVersion(key, before)) isUnsaved.value = true;
    return;
  }

  const [latest] = versionsOf(draft.key);
  const { from, to } = difference(before, text);
  const erased = to - from;
  const isLoss = kind === "rewrite" || erased >= WORTH_KEEPING;
  const isDue =
    !latest ||
    Date.now() - latest.saved > VERSION_INTERVAL_MS ||
    (erased > 0 && before.length - latest.text.length >= GROWTH);
  const isKept = (isLoss || isDue) && keepVersion(draft.key, before);
  // With no room for a version, the draft is the only copy of what would be lost. The edit then
  // starts another.
  write(isLoss && !isKept ? newKey(DRAFT_PREFIX) : draft.key, text);
}

/** Removes a draft with its versions, and gives the function that puts them back. */
export function discardDraft(draft: StoredText): () => void {
  const versions = versionsOf(draft.key);
  for (const entry of [draft, ...versions]) remove(entry);
  rereadDrafts();
  rereadVersions();
  return () => {
    for (const version of versions) store(version, []);
    write(draft.key, draft.text);
  };
}
