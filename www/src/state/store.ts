// The one state of the page, kept in step with the address and its history.

import { batch, computed, signal } from "@preact/signals";
import type { Diagnostic } from "#library/types.js";
import { attempt } from "../engine/protocol.js";
import { DEFAULT_MODEL } from "../shared/built-in.js";
import { readLink, writeLink } from "./link.js";
import type { Layout, State } from "./state.js";

/** Safari allows a hundred changes of address in half a minute. */
const ADDRESS_DELAY_MS = 350;

export const state = signal<State>({ model: DEFAULT_MODEL, set: new Map() });
/**
 * Parts of the state for the page's frame to follow, so that a slider's move does not render it
 * again.
 */
export const layout = computed((): Layout => state.value.ui ?? "full");
export const openView = computed((): State["view"] => state.value.view);
export const openModel = computed((): State["model"] => state.value.model);
/** What is wrong with the link that was opened. While it is set, no model is shown. */
export const linkFault = signal<Diagnostic | undefined>(undefined);
/** During a drag, what the vertical axis may do: grow but not shrink, or stay as it is. */
export const drag = signal<"grow" | "stay" | undefined>(undefined);
export const IS_FRAMED = window.parent !== window;

let timer: number | undefined;
/** The link that the address last held. */
let written = "";
/** Whether the present gesture has made its entry in the history yet. */
let hasOwnEntry = false;

function writeAddress(): void {
  clearTimeout(timer);
  timer = undefined;
  const link = writeLink(state.peek());
  if (link === written) return;
  // A frame shares its host's history, so it adds nothing to it. A sandbox may refuse altogether.
  attempt(() => history[hasOwnEntry || IS_FRAMED ? "replaceState" : "pushState"](null, "", link));
  written = link;
  hasOwnEntry = true;
}

/**
 * Changes the state in the middle of a drag or of typing. The whole gesture makes one entry in the
 * history.
 */
export function adjust(change: Partial<State>, axis?: "grow" | "stay"): void {
  batch(() => {
    state.value = { ...state.peek(), ...change };
    drag.value = axis;
  });
  timer ??= setTimeout(writeAddress, ADDRESS_DELAY_MS);
}

/** Changes the state, and ends any gesture. */
export function commit(change: Partial<State> = {}): void {
  batch(() => {
    if (Object.keys(change).length > 0) state.value = { ...state.peek(), ...change };
    drag.value = undefined;
    linkFault.value = undefined;
  });
  writeAddress();
  hasOwnEntry = false;
}

/** Starts afresh with another model. The language, the look and the view stay. */
export function open(source: { model: string } | { text: string }): void {
  const { lang, theme, ui, view, host } = state.peek();
  state.value = { ...source, set: new Map(), lang, theme, ui, view, host };
  commit();
}

/** The whole address of the present state, or of a variation on it. */
export function shareLink(change: Partial<State> = {}): string {
  return new URL(writeLink({ ...state.value, ...change }), location.href).href;
}

function readAddress(): void {
  clearTimeout(timer);
  timer = undefined;
  hasOwnEntry = false;
  const { value, error } = readLink(location.hash);
  written = value ? writeLink(value) : "";
  batch(() => {
    if (value) state.value = value;
    linkFault.value = error;
    drag.value = undefined;
  });
}

export function followAddress(): void {
  readAddress();
  addEventListener("hashchange", readAddress);
}
