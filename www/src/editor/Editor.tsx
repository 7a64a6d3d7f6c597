import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { job, useJob } from "../engine/jobs.js";
import { language } from "../i18n/language.js";
import { builtIn } from "../state/built-in.js";
import { keepDraft } from "../state/drafts.js";
import { isJudged, modelText, request, results } from "../state/results.js";
import { adjust, commit, state } from "../state/store.js";
import { Notices } from "../text/Notices.js";
import { createEditor, show, underline } from "./codemirror.js";
import { FileBar } from "./FileBar.js";
import { GREEK } from "./language.js";
import { words } from "./phrases.js";
import { QuickFixes } from "./QuickFixes.js";

/** The model's text. It shows the sliders' values in place, and an edit makes them part of the text. */
export function Editor(): JSX.Element {
  const [host, view, holdsValues] = [useRef<HTMLDivElement>(null), useRef<EditorView>(), useRef(false)];
  const [text, [, values], hasValues] = [modelText.value, request.value, state.value.set.size > 0];
  const { run, r0 } = results.value ?? {};
  const [written, isWriting] = useJob(
    hasValues ? job([["withValues", text, values]], ([{ value }]) => value) : undefined,
  );

  useLayoutEffect(() => {
    const edit = (typed: string): void => {
      keepDraft(typed, state.peek().text ?? typed);
      // An example's data stay when its text is edited.
      const { model, data = builtIn(model)?.data, free = builtIn(model)?.free } = state.peek();
      adjust({ model: undefined, text: typed, data, free, ...(holdsValues.current && { set: new Map() }) });
    };
    if (host.current)
      view.current = createEditor(host.current, text, words("modelText"), { edit, leave: () => commit() });
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    if (!view.current || isWriting) return;
    holdsValues.current = written !== undefined;
    // Typing may have moved on since this was rendered.
    if (modelText.peek() === text) show(view.current, written ?? text);
  }, [text, written, isWriting]);

  useEffect(() => {
    if (view.current && isJudged.value)
      underline(view.current, run?.error, [...(run?.value?.warnings ?? []), ...(r0?.value?.warnings ?? [])]);
  }, [run, r0, language.value]);

  const insert = (letter: string): void => {
    view.current?.dispatch(view.current.state.replaceSelection(letter));
    view.current?.focus();
  };
  return (
    <div class="editor">
      <FileBar current={() => view.current?.state.doc.toString() ?? text} />
      <div class="code" ref={host} />
      <Notices error={run?.error} />
      {view.current && <QuickFixes view={view.current} />}
      <fieldset class="greek" aria-label={words("greek")}>
        {GREEK.map((letter) => (
          <button key={letter} type="button" onClick={() => insert(letter)}>
            {letter}
          </button>
        ))}
      </fieldset>
      <p class="aside">{words("hint")}</p>
    </div>
  );
}
