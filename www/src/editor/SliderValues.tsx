import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Diagnostic } from "#library/types.js";
import { runCalls } from "../engine/jobs.js";
import { EDITOR } from "../i18n/phrases/editor.js";
import type { Description } from "../shared/results.js";
import { number, translate } from "../state/locale.js";
import { isTextChecked, modelText, request, results } from "../state/results.js";
import { state } from "../state/store.js";
import { Name } from "../text/Name.js";
import { Notices } from "../text/Notices.js";
import { rewrite } from "./edits.js";
import { inputsByKey } from "./overrides.js";

/** As many as a slider's field shows. */
const DIGITS = 6;

/** The sliders that differ from the text, and the button that writes their values into it. */
export function SliderValues({ view }: { view: EditorView }): JSX.Element | null {
  const [refusal, setRefusal] = useState<{ asked: unknown; error?: Diagnostic }>();
  const { set, scenario } = state.value;
  const asked = request.value;
  const base = results.value?.base.value;
  // The list stays while the text is broken, so that it does not come and go during typing.
  const lastRead = useRef<Description>();
  lastRead.current = base ?? lastRead.current;

  const inputs = inputsByKey(lastRead.current);
  const differing = [...set].flatMap(([key, value]) => {
    const input = inputs.get(key);
    return input && input.value !== value ? [{ key, value, input }] : [];
  });
  if (differing.length === 0) return null;
  // A control has only bounds in the text, so its value stays on its slider.
  const writable = differing.filter(
    ({ input }) => !lastRead.current?.controls.includes(input.name),
  );

  const write = async (): Promise<void> => {
    const values = new Map(writable.map(({ key, value }) => [key, value]));
    const [{ value: written, error }] = await runCalls([
      ["withValues", modelText.peek(), { scenario, set: Object.fromEntries(values) }],
    ]);
    // The text or a slider may have moved on meanwhile, or the editor have been closed.
    if (request.peek() !== asked || !view.dom.isConnected) return;
    if (written === undefined) return setRefusal({ asked, error });
    rewrite(view, written, values);
    view.focus();
  };
  const isRefused = refusal?.asked === asked;
  return (
    <section class="notice overrides" aria-label={translate(EDITOR.sliderValues)}>
      <p>{translate(EDITOR.slidersDiffer)}</p>
      <ul>
        {differing.map(({ key, value, input }) => (
          <li key={key}>
            <Name symbol={input.symbol} />
            {key.slice(input.ascii.length)} = {number(value, DIGITS)}{" "}
            <span class="label">
              {translate(EDITOR.inText, { value: number(input.value, DIGITS) })}
            </span>
          </li>
        ))}
      </ul>
      {writable.length > 0 && (
        <button type="button" disabled={!base || !isTextChecked.value} onClick={write}>
          {translate(EDITOR.writeValues)}
        </button>
      )}
      {isRefused &&
        (refusal.error ? (
          <Notices error={refusal.error} />
        ) : (
          <p role="alert">{translate(EDITOR.notWritten)}</p>
        ))}
    </section>
  );
}
