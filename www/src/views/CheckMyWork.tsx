// A student's own formula for R0, or for a coordinate of an equilibrium, judged against the model.

import type { JSX } from "preact";
import { Prompt } from "../controls/Prompt.js";
import { RichText } from "../document/Tex.js";
import { useJob } from "../engine/jobs.js";
import { ANALYSIS } from "../i18n/phrases/analysis.js";
import { COMMON } from "../i18n/phrases/common.js";
import { PERIODIC } from "../i18n/phrases/periodic.js";
import type { Rich } from "../report/blocks.js";
import { sentence } from "../report/blocks.js";
import * as math from "../report/formula.js";
import { isAboutRepeating } from "../report/periodic-remarks.js";
import type { Job, Outcome } from "../shared/job.js";
import { job } from "../shared/job.js";
import type { Gaps } from "../shared/language.js";
import { plainName } from "../shared/names.js";
import type { Check, Description, Trial } from "../shared/results.js";
import { locale, number, translate } from "../state/locale.js";
import { request, results } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { Notices } from "../text/Notices.js";

/** Enough to show where two values that nearly agree part. */
const COMPARED_DIGITS = 7;
const KINDS = ["endemic", "disease-free"] as const;
const MARKS = { endemic: "*", "disease-free": "⁰" };

function comparedValues({ yours, right }: Trial): Gaps {
  return { yours: number(yours, COMPARED_DIGITS), right: number(right, COMPARED_DIGITS) };
}

function verdict({ finding, trials, present, failure }: Check): Rich {
  const gaps = { trials, R0: math.R0, square: math.power(math.R0, 2) };
  const text = sentence(locale.value, ANALYSIS[finding], gaps);
  if (present) text.push(" ", translate(ANALYSIS.atPresent, comparedValues(present)));

  const values = Object.entries(failure?.values ?? {})
    .map(([name, value]) => `${plainName(name)} = ${number(value)}`)
    .join("; ");
  if (failure && values) {
    text.push(" ", translate(ANALYSIS.atOther, { ...comparedValues(failure), values }));
  }
  return text;
}

/** The choice of what the formula is for. */
function Target({ model }: { model: Description }): JSX.Element {
  const choose = (target: string): void => commit({ of: target ? target.split(",") : undefined });
  const isPeriodic = results.value?.r0.value?.periodic;
  return (
    <select
      aria-label={translate(ANALYSIS.formulaFor)}
      value={state.value.of?.join(",") ?? ""}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      <option value="">{isPeriodic ? translate(PERIODIC.frozenName) : "R₀"}</option>
      {KINDS.map((kind) => (
        <optgroup key={kind} label={translate(COMMON[kind])}>
          {model.compartments.map(({ ascii, symbol }) => (
            <option key={ascii} value={`${kind},${ascii}`}>
              {plainName(symbol) + MARKS[kind]}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

function checkJob(formula: string): Job<Outcome<Check>> {
  const [text, values] = request.value;
  const [kind, ...words] = state.value.of ?? [];
  // The name of a compartment with two indices holds a comma.
  const compartment = words.join(",") || undefined;
  return job([["check", text, { ...values, formula, kind, compartment }]], ([outcome]) => outcome);
}

export function CheckMyWork({ model }: { model: Description }): JSX.Element {
  const { answer } = state.value;
  const { result: outcome, isBusy } = useJob(answer ? checkJob(answer) : undefined);
  const r0 = results.value?.r0.value;
  const warnings = outcome?.value?.warnings.filter(
    (one) => !(r0?.periodic && isAboutRepeating(one)),
  );
  return (
    <section class="check" data-busy={isBusy}>
      <h2>{translate(ANALYSIS.check)}</h2>
      <p class="aside">{translate(ANALYSIS.checkHint)}</p>
      {r0?.periodic && (
        <p class="notice">
          {translate(PERIODIC.frozenCheck, { frozen: r0.value, periodic: r0.periodic.value })}
        </p>
      )}
      <div class="toolbar">
        <Target model={model} />
        =
        <Prompt
          label={translate(ANALYSIS.yourFormula)}
          action={translate(ANALYSIS.checkNow)}
          value={answer}
          placeholder="beta/(gamma + mu)"
          onSubmit={(typed) => commit({ answer: typed || undefined })}
        />
      </div>
      <Notices error={outcome?.error} warnings={warnings} />
      <div role="status">
        {outcome?.value && (
          <p class={`notice finding ${outcome.value.finding}`}>
            <RichText text={verdict(outcome.value)} />
          </p>
        )}
      </div>
    </section>
  );
}
