import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { diagram, equations } from "../analysis/system.js";
import type { Block } from "../document/blocks.js";
import { Blocks } from "../document/Document.js";
import { useJob } from "../engine/jobs.js";
import { job } from "../shared/job.js";
import { language } from "../state/locale.js";
import { request } from "../state/results.js";
import { Editor } from "./Editor.js";

/** The text, beside its equations and its diagram. While the text is broken, they stay as they last were. */
export default function ModelView(): JSX.Element {
  const asked = request.value;
  const { result: preview, isBusy } = useJob(
    job(
      [
        ["describe", ...asked],
        ["typeset", ...asked],
      ],
      ([{ value: model }, { value: typeset }]) =>
        model && typeset && [equations(typeset), diagram(model, typeset)],
    ),
    language.value,
  );
  const last = useRef<Block[][]>([]);
  last.current = preview ?? last.current;
  return (
    <div class="workshop" data-busy={isBusy}>
      <Editor />
      <div class="sheet preview" data-stale={!preview}>
        <Blocks blocks={last.current[0]} />
        <Blocks blocks={last.current[1]} />
      </div>
    </div>
  );
}
