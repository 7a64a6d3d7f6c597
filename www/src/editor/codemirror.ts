// CodeMirror, set up for the model language.
import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic } from "#library/types.js";
import { explain } from "../i18n/language.js";
import { epi } from "./language.js";
import { restoreRefusedStyles } from "./strict-styles.js";

const look = EditorView.theme({
  "&": { height: "100%", fontSize: "14px" },
  "&.cm-focused": { outline: "2px solid var(--accent)" },
  ".cm-scroller": { fontFamily: 'ui-monospace, "DejaVu Sans Mono", Consolas, monospace', lineHeight: "1.55" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { background: "var(--desk)", color: "var(--muted)", border: "0" },
  ".cm-tooltip": { background: "var(--paper)", border: "1px solid var(--edge)", maxWidth: "26rem" },
});

/** The editor lives in a shadow root, where its styles are adopted and so pass a strict Content-Security-Policy. */
export function createEditor(
  host: HTMLElement,
  text: string,
  name: string,
  events: { edit(text: string): void; leave(): void },
): EditorView {
  const root = host.attachShadow({ mode: "open" });
  // Enter must always start a new line, even when a name such as "eta" has opened the list. Tab takes the suggestion.
  const keys = [
    { key: "Tab", run: acceptCompletion },
    ...completionKeymap.filter(({ key }) => key !== "Enter"),
    ...defaultKeymap,
    ...historyKeymap,
  ];
  const view = new EditorView({
    root,
    parent: root,
    doc: text,
    extensions: [
      epi,
      look,
      lineNumbers(),
      history(),
      bracketMatching(),
      autocompletion({ defaultKeymap: false, icons: false }),
      keymap.of(keys),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": name, tabindex: "0" }),
      EditorView.domEventObservers({ blur: events.leave }),
      EditorView.updateListener.of(({ transactions, state }) => {
        if (transactions.some((one) => one.docChanged && !one.annotation(Transaction.remote)))
          events.edit(state.doc.toString());
      }),
    ],
  });
  restoreRefusedStyles(root);
  return view;
}

/** Shows a text that was changed elsewhere. Only the part that differs is replaced, so the cursor stays. */
export function show(view: EditorView, text: string): void {
  const [old, wanted] = [view.state.doc.toString(), text.replace(/\r\n?/g, "\n")];
  if (old === wanted) return;
  let [from, tail] = [0, 0];
  const shortest = Math.min(old.length, wanted.length);
  while (from < shortest && old[from] === wanted[from]) from++;
  while (tail < shortest - from && old[old.length - 1 - tail] === wanted[wanted.length - 1 - tail]) tail++;
  const changes = { from, to: old.length - tail, insert: wanted.slice(from, wanted.length - tail) };
  view.dispatch({ changes, annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)] });
}

export function underline(view: EditorView, error: Diagnostic | undefined, warnings: readonly Diagnostic[]): void {
  const marks = [...(error ? [error] : []), ...warnings].flatMap((fault) => {
    const { line = 0, column = 1, length = 1 } = fault;
    if (line < 1 || line > view.state.doc.lines) return [];
    const { from, text } = view.state.doc.line(line);
    // The engine counts characters, and the editor counts UTF-16 units.
    const offset = (count: number): number => from + [...text].slice(0, count).join("").length;
    const message = explain({ ...fault, line: undefined });
    return [
      {
        from: offset(column - 1),
        to: offset(column - 1 + length),
        message,
        severity: fault === error ? ("error" as const) : ("warning" as const),
      },
    ];
  });
  view.dispatch(setDiagnostics(view.state, marks));
}
