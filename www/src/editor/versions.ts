// Earlier versions of the drafts. Each has a key of its own, so a draft stays as every release
// reads it.
import { signal } from "@preact/signals";
import { DRAFT_PREFIX, readStored, type StoredText } from "../state/drafts.js";
import { newKey, remove, store } from "./storage.js";

/** Then come the draft's id, a point, and the version's own id. The value is as a draft's. */
const PREFIX = "wabah.version.1.";
const MOST_PER_DRAFT = 20;
/**
 * For all drafts together. Safari's localStorage holds about 2,600,000 characters, and the others'
 * twice that.
 */
const MOST_CHARACTERS = 1_000_000;

/** The latest first. */
const versions = signal<readonly StoredText[]>(readStored(PREFIX));

export function rereadVersions(): void {
  versions.value = readStored(PREFIX);
}

addEventListener("storage", rereadVersions);

function draftKeyOf({ key }: StoredText): string {
  return DRAFT_PREFIX + key.slice(PREFIX.length, key.lastIndexOf("."));
}

export function versionsOf(draftKey: string): StoredText[] {
  return versions.value.filter((version) => draftKeyOf(version) === draftKey);
}

/**
 * The versions that are missed least, the oldest first: all but each draft's first, latest and
 * longest.
 */
export function spareVersions(): StoredText[] {
  const draftKeys = new Set(versions.value.map(draftKeyOf));
  const spare = [...draftKeys].flatMap((draftKey) => {
    const own = versionsOf(draftKey);
    const longest = own.reduce((best, version) =>
      version.text.length > best.text.length ? version : best,
    );
    return own.slice(1, -1).filter((version) => version !== longest);
  });
  return spare.sort((a, b) => a.saved - b.saved);
}

/** Brings the versions within their limits. The one just added stays. */
function prune(added: StoredText): void {
  const draftKey = draftKeyOf(added);
  const spare = spareVersions();
  const surplus = Math.max(0, versionsOf(draftKey).length - MOST_PER_DRAFT);
  const overCount = spare.filter((version) => draftKeyOf(version) === draftKey).slice(0, surplus);
  const oldestFirst = [...versions.value].reverse().filter(({ key }) => key !== added.key);

  let characters = versions.value.reduce((sum, { text }) => sum + text.length, 0);
  for (const version of new Set([...overCount, ...spare, ...oldestFirst])) {
    if (characters <= MOST_CHARACTERS && !overCount.includes(version)) break;
    remove(version);
    characters -= version.text.length;
  }
}

/** Whether `text` is now the draft's latest version. */
export function keepVersion(draftKey: string, text: string): boolean {
  const own = versionsOf(draftKey);
  const key =
    own.find((version) => version.text === text)?.key ??
    newKey(`${PREFIX}${draftKey.slice(DRAFT_PREFIX.length)}.`);
  // The order must hold within a millisecond, and when the clock is set back.
  const saved = Math.max(Date.now(), (own[0]?.saved ?? 0) + 1);
  const version = { key, text, saved };
  const isKept = store(version, spareVersions());
  rereadVersions();
  if (!isKept) return false;
  prune(version);
  rereadVersions();
  return true;
}
