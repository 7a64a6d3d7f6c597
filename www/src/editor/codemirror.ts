// CodeMirror, set up for the model language.

import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { signal } from "@preact/signals";
import type { Diagnostic } from "#library/types.js";
import { EDITOR } from "../i18n/phrases/editor.js";
import { explain, translate } from "../state/locale.js";
import { followEdits } from "./edits.js";
import { holdsText, recall, remember } from "./histories.js";
import { epi } from "./language.js";
import { offsetOf } from "./position.js";
import { restoreRefusedStyles } from "./strict-styles.js";

const look = EditorView.theme({
  "&": { height: "100%", fontSize: "14px" },
  "&.cm-focused": { outline: "2px solid var(--accent)" },
  ".cm-scroller": {
    fontFamily: 'ui-monospace, "DejaVu Sans Mono", Consolas, monospace',
    lineHeight: "1.55",
  },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { background: "var(--desk)", color: "var(--muted)", border: "0" },
  ".cm-tooltip": { background: "var(--paper)", border: "1px solid var(--edge)", maxWidth: "26rem" },
});

// Enter must always start a new line, even when a name such as "eta" has opened the list. Tab takes
// the suggestion.
const keys = [
  { key: "Tab", run: acceptCompletion },
  ...completionKeymap.filter(({ key }) => key !== "Enter"),
  ...defaultKeymap,
  ...historyKeymap,
];

/** The editor's state as of the last change to its text. */
export const shownState = signal<EditorState | undefined>(undefined);

const extensions = [
  epi,
  look,
  lineNumbers(),
  history(),
  bracketMatching(),
  autocompletion({ defaultKeymap: false, icons: false }),
  keymap.of(keys),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of(() => ({
    "aria-label": translate(EDITOR.modelText),
    tabindex: "0",
  })),
  followEdits,
  EditorView.updateListener.of(({ docChanged, state }) => {
    if (docChanged) shownState.value = state;
  }),
];

function stateFor(text: string): EditorState {
  const state = recall(text) ?? EditorState.create({ doc: text, extensions });
  shownState.value = state;
  return state;
}

/**
 * The editor lives in a shadow root, where its styles are adopted and so pass a strict
 * Content-Security-Policy.
 */
export function createEditor(host: HTMLElement, text: string): EditorView {
  const root = host.attachShadow({ mode: "open" });
  const view = new EditorView({ root, parent: root, state: stateFor(text) });
  restoreRefusedStyles(root);
  return view;
}

export function closeEditor(view: EditorView): void {
  remember(view.state);
  view.destroy();
}

/**
 * Shows a text that came from elsewhere, such as another model's. It has an undo history of its
 * own.
 */
export function show(view: EditorView, text: string): void {
  if (holdsText(view.state, text)) return;
  remember(view.state);
  view.setState(stateFor(text));
}

export function underline(
  view: EditorView,
  error: Diagnostic | undefined,
  warnings: readonly Diagnostic[],
): void {
  const { doc } = view.state;
  const marks: Underline[] = [];
  for (const fault of error ? [error, ...warnings] : warnings) {
    const { line = 0, column = 1, length = 1 } = fault;
    if (line < 1 || line > doc.lines) continue;
    marks.push({
      from: offsetOf(doc, line, column),
      to: offsetOf(doc, line, column + length),
      message: explain({ ...fault, line: undefined }),
      severity: fault === error ? "error" : "warning",
    });
  }
  view.dispatch(setDiagnostics(view.state, marks));
}
