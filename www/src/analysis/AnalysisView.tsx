import type { JSX } from "preact";
import { Blocks } from "../document/Document.js";
import { useJob } from "../engine/jobs.js";
import { language } from "../state/locale.js";
import { description } from "../state/results.js";
import { analysis } from "./analysis.js";
import { CheckMyWork } from "./CheckMyWork.js";

export default function AnalysisView(): JSX.Element {
  const { result: blocks, isBusy } = useJob(analysis(), language.value);
  return (
    <>
      {description.value && <CheckMyWork model={description.value} />}
      <div class="sheet numbered">
        <Blocks blocks={blocks} busy={isBusy} />
      </div>
    </>
  );
}
