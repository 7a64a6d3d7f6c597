import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { decode } from "#library/decode.js";
import { FileButton } from "../controls/FileButton.js";
import { download, modelSlug } from "../export/files.js";
import { EDITOR } from "../i18n/phrases/editor.js";
import { DEFAULT_MODEL } from "../shared/built-in.js";
import type { Phrase } from "../shared/language.js";
import { drafts, type StoredText } from "../state/drafts.js";
import { translate } from "../state/locale.js";
import { modelText } from "../state/results.js";
import type { State } from "../state/state.js";
import { open, state } from "../state/store.js";
import { discardDraft, isUnsaved, startDraft } from "./drafting.js";

/** Twice the engine's limit, since UTF-16 takes two bytes for a letter. */
const MOST_BYTES = 1024 * 1024;

/** New, open, save and discard. */
export function FileBar(): JSX.Element {
  const [remark, setRemark] = useState<"tooLarge" | "guessed" | "notText">();
  const [discarded, setDiscarded] = useState<{ text: string; putBack(): void }>();
  const [savedState, setSavedState] = useState<State>();
  const lacksSliders = savedState === state.value && savedState.set.size > 0;
  const draft = drafts.value.find(({ text }) => text === state.value.text);
  const start = (text: string): void => {
    open({ text });
    setDiscarded(undefined);
  };
  const load = async (file: File): Promise<void> => {
    if (file.size > MOST_BYTES) return setRemark("tooLarge");
    const { text, isGuess } = decode(new Uint8Array(await file.arrayBuffer()));
    if (text.includes("\0")) return setRemark("notText");
    setRemark(isGuess ? "guessed" : undefined);
    const plain = text.replace(/\r\n?/g, "\n");
    startDraft(plain);
    start(plain);
  };
  const save = (): void => {
    download(`${modelSlug()}.epi`, modelText.peek());
    setSavedState(state.peek());
  };
  const discard = (unwanted: StoredText): void => {
    setDiscarded({ text: unwanted.text, putBack: discardDraft(unwanted) });
    open({ model: DEFAULT_MODEL });
  };
  const restore = (): void => {
    if (!discarded) return;
    discarded.putBack();
    start(discarded.text);
  };

  const remarks: Phrase[] = [];
  if (remark) remarks.push(EDITOR[remark]);
  if (lacksSliders) remarks.push(EDITOR.savedWithout);
  if (isUnsaved.value) remarks.push(EDITOR.unsaved);
  return (
    <>
      <div class="toolbar">
        <button type="button" onClick={() => open({ text: translate(EDITOR.starter) })}>
          {translate(EDITOR.new)}
        </button>
        <FileButton label={translate(EDITOR.open)} accept=".epi,.txt" onFile={load} />
        <button type="button" onClick={save}>
          {translate(EDITOR.save)}
        </button>
        {draft && (
          <button type="button" class="quiet" onClick={() => discard(draft)}>
            {translate(EDITOR.discard)}
          </button>
        )}
        {discarded && !draft && (
          <button type="button" class="quiet" onClick={restore}>
            {translate(EDITOR.restore)}
          </button>
        )}
      </div>
      {remarks.map((phrase) => (
        <p key={phrase[0]} class="notice" role="status">
          {translate(phrase)}
        </p>
      ))}
    </>
  );
}
