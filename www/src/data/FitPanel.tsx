import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Amount, Choice, Switch } from "../controls/Choice.js";
import { notices } from "../document/blocks.js";
import { Blocks } from "../document/Document.js";
import { Progress } from "../document/Study.js";
import { useJob } from "../engine/jobs.js";
import { inputsOf } from "../explore/choices.js";
import { DATA } from "../i18n/phrases/data.js";
import type { Description } from "../shared/calls.js";
import { job } from "../shared/job.js";
import { language, translate } from "../state/locale.js";
import { type Data, LOSSES } from "../state/state.js";
import { commit, state } from "../state/store.js";
import { blocksOf, fitRequest, freeInputs } from "./fitting.js";

/** What to estimate and how. The result changes nothing until it is accepted. */
export function FitPanel({ model, data }: { model: Description; data: Data }): JSX.Element {
  const [{ fit: isAsked, loss = "least-squares", first, last, holdout, set }, free] = [
    state.value,
    freeInputs(),
  ];
  const {
    result: outcome,
    isBusy,
    progress,
  } = useJob(
    isAsked && free.length > 0
      ? job([["fit", ...fitRequest(data, free)]], ([one]) => one)
      : undefined,
  );
  const fit = outcome?.value;
  const blocks = useMemo(
    () => (fit ? blocksOf(model, data, fit) : notices([outcome?.error])),
    [outcome, language.value],
  );
  const stop = (): void => commit({ fit: undefined });
  const estimates = Object.entries(fit?.parameters ?? {}).map(
    ([key, value]) => [key, Number(value.toPrecision(7))] as const,
  );
  const isInUse =
    fit !== undefined &&
    estimates.every(
      ([key, value]) => Math.abs((set.get(key) ?? Number.NaN) - value) <= 1e-5 * Math.abs(value),
    );
  const accept = (): void => commit({ set: new Map([...set, ...estimates]) });
  return (
    <section class="sheet">
      <h2>{translate(DATA.fit)}</h2>
      <fieldset class="toolbar" aria-label={translate(DATA.free)}>
        <span class="aside">{translate(DATA.free)}</span>
        {inputsOf(model)
          .slice(0, 80)
          .map(({ key, shown }) => (
            <Switch
              key={key}
              label={shown}
              checked={free.includes(key)}
              onToggle={(on) =>
                commit({
                  fit: undefined,
                  free: on ? [...free, key] : free.filter((other) => other !== key),
                })
              }
            />
          ))}
      </fieldset>
      <div class="toolbar">
        <Choice
          label={translate(DATA.loss)}
          value={loss}
          options={LOSSES.map((one) => [one, translate(DATA[one])])}
          onChoose={(one) => commit({ loss: LOSSES.find((known) => known === one) })}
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
        {isBusy && <Progress share={progress} onCancel={stop} />}
        {isAsked && !isBusy && (
          <>
            <button type="button" class="primary" disabled={!fit || isInUse} onClick={accept}>
              {translate(isInUse ? DATA.inUse : DATA.accept)}
            </button>
            <button type="button" onClick={stop}>
              {translate(DATA.dismiss)}
            </button>
          </>
        )}
      </div>
      <Blocks blocks={blocks} busy={isBusy} />
    </section>
  );
}
