import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Blocks } from "../document/Document.js";
import { useJob } from "../engine/jobs.js";
import { diagramBlocks, equationBlocks } from "../report/analysis/system.js";
import type { Block } from "../report/blocks.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { language, locale } from "../state/locale.js";
import { request } from "../state/results.js";
import { Editor } from "./Editor.js";

interface Preview {
  equations: Block[];
  diagram: Block[];
}

/** It gives nothing for a text that cannot be read. */
function previewJob(): Job<Preview | undefined> {
  const present = locale.value;
  return job(
    [
      ["describe", ...request.value],
      ["typesetTrees", ...request.value],
    ],
    ([{ value: model }, { value: typeset }]) => {
      if (!model || !typeset) return undefined;
      const equations = equationBlocks(present, typeset, model);
      return { equations, diagram: diagramBlocks(present, model, typeset) };
    },
  );
}

/** The text, beside its equations and its diagram. While it is broken, they stay as they were. */
export default function ModelView(): JSX.Element {
  const { result: preview, isBusy } = useJob(previewJob(), language.value);
  const lastGood = useRef<Preview>();
  lastGood.current = preview ?? lastGood.current;

  return (
    <div class="workshop" data-busy={isBusy}>
      <Editor />
      <div class="sheet preview" data-stale={!preview}>
        <Blocks blocks={lastGood.current?.equations} />
        <Blocks blocks={lastGood.current?.diagram} />
      </div>
    </div>
  );
}
