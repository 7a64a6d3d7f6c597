// What to estimate and how. The result changes nothing until it is accepted.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Fit } from "#library/data-types.js";
import { Amount, Choice, phraseOptions } from "../controls/Choice.js";
import { InputSwitches } from "../controls/InputSwitches.js";
import { Blocks } from "../document/Document.js";
import { Progress } from "../document/Study.js";
import { useJob } from "../engine/jobs.js";
import { DATA } from "../i18n/phrases/data.js";
import { notices } from "../report/blocks.js";
import { fitBlocks, fitRequest } from "../report/studies/fit.js";
import type { Subject } from "../report/subject.js";
import { job } from "../shared/job.js";
import { inputsOf } from "../shared/names.js";
import { rounded } from "../shared/numbers.js";
import type { Data } from "../shared/settings.js";
import { LOSSES } from "../shared/settings.js";
import { locale, translate } from "../state/locale.js";
import { commit, state } from "../state/store.js";

/** More switches than this would fill the screen. */
const MOST_SWITCHES = 80;
/** More than a fit can determine, and few enough to keep a link short. */
const ESTIMATE_DIGITS = 7;
/** Fitting again from the accepted values moves them by less than this fraction. */
const SAME_ESTIMATE_TOLERANCE = 1e-5;

function estimatesOf({ parameters }: Fit): [key: string, value: number][] {
  return Object.entries(parameters).map(([key, value]) => [key, rounded(value, ESTIMATE_DIGITS)]);
}

function isInUse(fit: Fit): boolean {
  return estimatesOf(fit).every(([key, estimate]) => {
    const present = state.value.set.get(key) ?? Number.NaN;
    return Math.abs(present - estimate) <= SAME_ESTIMATE_TOLERANCE * Math.abs(estimate);
  });
}

function AcceptButton({ fit }: { fit: Fit | undefined }): JSX.Element {
  const isAccepted = fit !== undefined && isInUse(fit);
  const accept = (): void => {
    if (fit) commit({ set: new Map([...state.peek().set, ...estimatesOf(fit)]) });
  };
  return (
    <button type="button" class="primary" disabled={!fit || isAccepted} onClick={accept}>
      {translate(isAccepted ? DATA.inUse : DATA.accept)}
    </button>
  );
}

function FitOptionFields(): JSX.Element {
  const { loss = "least-squares", first, last, holdout } = state.value;
  return (
    <div class="toolbar">
      <Choice
        label={translate(DATA.loss)}
        value={loss}
        options={phraseOptions(LOSSES, DATA)}
        onChoose={(chosen) => commit({ loss: chosen })}
      />
      <Amount
        label={translate(DATA.first)}
        value={first}
        onCommit={(typed) => commit({ first: typed })}
      />
      <Amount
        label={translate(DATA.last)}
        value={last}
        onCommit={(typed) => commit({ last: typed })}
      />
      <Amount
        label={translate(DATA.holdout)}
        value={holdout}
        placeholder="0"
        onCommit={(typed) => commit({ holdout: typed })}
      />
    </div>
  );
}

export function FitPanel({ subject, data }: { subject: Subject; data: Data }): JSX.Element {
  const { fit: isAsked, free = [] } = subject.settings;
  const fitJob = job([["fit", ...fitRequest(subject, data, free)]], ([outcome]) => outcome);
  const { result, isBusy, progress } = useJob(isAsked && free.length > 0 ? fitJob : undefined);

  const blocks = useMemo(() => {
    if (result?.value) return fitBlocks(subject, locale.value, data, result.value);
    return notices(locale.value, [result?.error]);
  }, [result, locale.value]);
  const stop = (): void => commit({ fit: undefined });

  return (
    <section class="sheet">
      <h2>{translate(DATA.fit)}</h2>
      <fieldset class="toolbar" aria-label={translate(DATA.free)}>
        <span class="aside">{translate(DATA.free)}</span>
        <InputSwitches
          inputs={inputsOf(subject.model)}
          most={MOST_SWITCHES}
          chosen={free}
          onChange={(chosen) => commit({ fit: undefined, free: chosen })}
        />
      </fieldset>
      <FitOptionFields />
      <div class="toolbar">
        {!isAsked && (
          <button
            type="button"
            class="primary"
            disabled={free.length === 0}
            onClick={() => commit({ fit: true })}
          >
            {translate(DATA.run)}
          </button>
        )}
        {isBusy && <Progress fraction={progress} onCancel={stop} />}
        {isAsked && !isBusy && (
          <>
            <AcceptButton fit={result?.value} />
            <button type="button" onClick={stop}>
              {translate(DATA.dismiss)}
            </button>
          </>
        )}
      </div>
      <Blocks blocks={blocks} isBusy={isBusy} />
    </section>
  );
}
