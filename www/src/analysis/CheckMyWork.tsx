import type { JSX } from "preact";
import { Prompt } from "../controls/Prompt.js";
import type { Rich } from "../document/blocks.js";
import { sentence } from "../document/blocks.js";
import { RichText } from "../document/Tex.js";
import { useJob } from "../engine/jobs.js";
import { ANALYSIS } from "../i18n/phrases/analysis.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { Check, Description, Trial } from "../shared/calls.js";
import { job } from "../shared/job.js";
import { language, locale, number, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { Notices } from "../text/Notices.js";

function verdict({ finding, trials, present, failure }: Check): Rich[] {
  const compared = ({ yours, right }: Trial): Record<string, string> => ({
    yours: number(yours, 7),
    right: number(right, 7),
  });
  const values = Object.entries(failure?.values ?? {}).map(
    ([name, value]) => `${plainName(name)} = ${number(value)}`,
  );
  return [
    sentence(locale.value, ANALYSIS[finding], { trials }),
    ...(present ? [sentence(locale.value, ANALYSIS.atPresent, compared(present))] : []),
    ...(failure && values.length > 0
      ? [
          sentence(locale.value, ANALYSIS.atOther, {
            ...compared(failure),
            values: values.join("; "),
          }),
        ]
      : []),
  ];
}

/** The student's own formula for R0 or for a coordinate of an equilibrium, judged against the model. */
export function CheckMyWork({ model }: { model: Description }): JSX.Element {
  const { answer, of: [kind, compartment] = [] } = state.value;
  const [text, values] = request.value;
  const asked = answer
    ? job(
        [["check", text, { ...values, formula: answer, kind, compartment }]],
        ([outcome]) => outcome,
      )
    : undefined;
  const { result: outcome, isBusy } = useJob(asked, language.value);
  const choose = (target: string): void => commit({ of: target ? target.split(",") : undefined });
  return (
    <section class="check" data-busy={isBusy}>
      <h2>{translate(ANALYSIS.check)}</h2>
      <p class="aside">{translate(ANALYSIS.checkHint)}</p>
      <div class="toolbar">
        <select
          aria-label={translate(ANALYSIS.formulaFor)}
          value={kind ? `${kind},${compartment}` : ""}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        >
          <option value="">R₀</option>
          {(["endemic", "disease-free"] as const).map((group) => (
            <optgroup key={group} label={translate(COMMON[group])}>
              {model.compartments.map(({ ascii, symbol }) => (
                <option key={ascii} value={`${group},${ascii}`}>
                  {plainName(symbol) + (group === "endemic" ? "*" : "⁰")}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
        =
        <Prompt
          label={translate(ANALYSIS.yourFormula)}
          action={translate(ANALYSIS.checkNow)}
          value={answer}
          placeholder="beta/(gamma + mu)"
          onSubmit={(typed) => commit({ answer: typed || undefined })}
        />
      </div>
      <Notices error={outcome?.error} />
      <div role="status">
        {outcome?.value && (
          <p class={`notice finding ${outcome.value.finding}`}>
            <RichText text={verdict(outcome.value).flatMap((sentence) => [...sentence, " "])} />
          </p>
        )}
      </div>
    </section>
  );
}
