import type { JSX } from "preact";
import { Blocks } from "../document/Document.js";
import { useJob } from "../engine/jobs.js";
import { analysisSection } from "../report/analysis/analysis.js";
import { locale } from "../state/locale.js";
import { description, modelText } from "../state/results.js";
import { state } from "../state/store.js";
import { CheckMyWork } from "./CheckMyWork.js";

export default function AnalysisView(): JSX.Element {
  const section = analysisSection({ text: modelText.value, settings: state.value }, locale.value);
  // The horizon changes no call, but it stands in the statement of a control problem.
  const { result: blocks, isBusy } = useJob(section, locale.value, state.value.until);
  return (
    <>
      {description.value && <CheckMyWork model={description.value} />}
      <div class="sheet numbered">
        <Blocks blocks={blocks} isBusy={isBusy} />
      </div>
    </>
  );
}
