import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { EDITOR } from "../i18n/phrases/editor.js";
import { language, translate } from "../state/locale.js";
import { isTextChecked, modelText, results } from "../state/results.js";
import { Notices } from "../text/Notices.js";
import { closeEditor, createEditor, show, shownState, underline } from "./codemirror.js";
import { EarlierVersions } from "./EarlierVersions.js";
import { FileBar } from "./FileBar.js";
import { GREEK } from "./language.js";
import { QuickFixes } from "./QuickFixes.js";
import { SliderValues } from "./SliderValues.js";

/** The keys that a phone's keyboard lacks. */
function Keys({ view }: { view: EditorView }): JSX.Element {
  const shown = shownState.value ?? view.state;
  const insert = (letter: string): void => {
    view.dispatch(view.state.replaceSelection(letter));
    view.focus();
  };
  return (
    <>
      <fieldset class="greek" aria-label={translate(EDITOR.greek)}>
        {GREEK.map((letter) => (
          <button key={letter} type="button" onClick={() => insert(letter)}>
            {letter}
          </button>
        ))}
      </fieldset>
      <div class="toolbar">
        <button type="button" disabled={undoDepth(shown) === 0} onClick={() => undo(view)}>
          {translate(EDITOR.undo)}
        </button>
        <button type="button" disabled={redoDepth(shown) === 0} onClick={() => redo(view)}>
          {translate(EDITOR.redo)}
        </button>
      </div>
    </>
  );
}

/**
 * The model's own text. The sliders' values are listed beneath it, and enter it only when the user
 * asks.
 */
export function Editor(): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const { run, r0 } = results.value ?? {};

  useLayoutEffect(() => {
    if (!host.current) return;
    const created = createEditor(host.current, modelText.peek());
    setView(created);
    return () => closeEditor(created);
  }, []);

  useLayoutEffect(() => {
    // Typing may have moved on since this was rendered.
    if (view) show(view, modelText.peek());
  }, [view, modelText.value]);

  useEffect(() => {
    const warnings = [...(run?.value?.warnings ?? []), ...(r0?.value?.warnings ?? [])];
    if (view && isTextChecked.peek()) underline(view, run?.error, warnings);
  }, [view, run, r0, language.value]);

  return (
    <div class="editor">
      <FileBar />
      <div class="code" ref={host} />
      <Notices error={run?.error} />
      {view && (
        <>
          <QuickFixes view={view} />
          <SliderValues view={view} />
          <Keys view={view} />
          <EarlierVersions view={view} />
        </>
      )}
      <p class="aside">{translate(EDITOR.hint)}</p>
    </div>
  );
}
