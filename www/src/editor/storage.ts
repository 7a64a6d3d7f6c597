// Writing to localStorage, which may be full or may refuse altogether.
import { attempt } from "../engine/protocol.js";
import type { StoredText } from "../state/drafts.js";

export function newKey(prefix: string): string {
  return prefix + Math.random().toString(36).slice(2);
}

export function remove({ key }: StoredText): void {
  attempt(() => localStorage.removeItem(key));
}

function put({ key, text, saved }: StoredText): boolean {
  return (
    attempt(() => localStorage.setItem(key, JSON.stringify({ text, saved }))).error === undefined
  );
}

/**
 * Whether it was stored. The `spare` texts make room in their order, and are put back if even that
 * is not enough.
 */
export function store(entry: StoredText, spare: readonly StoredText[]): boolean {
  if (put(entry)) return true;
  for (const other of spare) {
    remove(other);
    if (put(entry)) return true;
  }
  for (const other of spare) put(other);
  return false;
}
