// The editor's states, each with its undo history, outlive the editor. A state is taken up again
// only for the very text that it ended with, so undo never leads from one model into another.
import type { EditorState } from "@codemirror/state";

/** More than anyone switches between in one sitting. */
const MOST_MODELS = 10;

/** The latest first. */
let putAside: readonly EditorState[] = [];

export function holdsText(state: EditorState, text: string): boolean {
  return state.doc.eq(state.toText(text));
}

export function remember(state: EditorState): void {
  putAside = [state, ...putAside.filter(({ doc }) => !doc.eq(state.doc))].slice(0, MOST_MODELS);
}

export function recall(text: string): EditorState | undefined {
  return putAside.find((state) => holdsText(state, text));
}
