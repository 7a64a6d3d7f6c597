import type { JSX } from "preact";
import { runCalls } from "../engine/jobs.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { Call } from "../shared/job.js";
import { spliced, splicedOrNone } from "../shared/lists.js";
import { membersLast, parameterOf } from "../shared/names.js";
import { rounded } from "../shared/numbers.js";
import { requestOf } from "../shared/request.js";
import type { Description } from "../shared/results.js";
import type { Intervention } from "../shared/settings.js";
import { translate } from "../state/locale.js";
import { modelText } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { inputOptions, Options } from "./Choice.js";
import { NumberField } from "./NumberField.js";
import { rangedFirst } from "./order.js";

/** A new intervention comes this fraction of the way from the last one to the horizon. */
const NEW_TIME_FRACTION = 1 / 4;
const SUGGESTED_DIGITS = 3;

/** The value that an intervention starts with. */
function halved(model: Description, parameter: string): number {
  return rounded((parameterOf(model, parameter)?.value ?? 0) / 2, SUGGESTED_DIGITS);
}

interface RowProps {
  model: Description;
  intervention: Intervention;
  onChange(intervention: Intervention): void;
  onRemove(): void;
}

function InterventionRow({ model, intervention, onChange, onRemove }: RowProps): JSX.Element {
  const [time, parameter, value] = intervention;
  const choose = (chosen: string): void => onChange([time, chosen, halved(model, chosen)]);
  return (
    <div class="intervention">
      <span>{translate(COMMON.fromTime)}</span>
      <NumberField
        label={translate(COMMON.time)}
        value={time}
        onCommit={(typed = time) => onChange([typed, parameter, value])}
      />
      <button type="button" class="quiet" onClick={onRemove}>
        {translate(COMMON.remove)}
      </button>
      <select
        aria-label={translate(COMMON.parameter)}
        value={parameter}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        <Options options={inputOptions(model.parameters)} />
      </select>
      <NumberField
        label={translate(COMMON.newValue)}
        value={value}
        onCommit={(typed = value) => onChange([time, parameter, typed])}
      />
    </div>
  );
}

/** Few models have more lags than this ahead of their other parameters. */
const MOST_TRIED = 5;

/** The parameter of a new intervention. A lag cannot change, and only the engine knows which are. */
async function firstChangeable(model: Description): Promise<string> {
  const names = rangedFirst(membersLast(model.parameters))
    .slice(0, MOST_TRIED)
    .map(({ ascii }) => ascii);
  const [first = ""] = names;
  if (!model.delayed) return first;

  const calls = names.map((name): Call<"describe"> => {
    const at: Intervention[] = [[model.time.end, name, halved(model, name)]];
    return ["describe", ...requestOf(modelText.peek(), { set: new Map(), at })];
  });
  const outcomes = await runCalls(calls);
  return names.find((_, index) => outcomes[index]?.value) ?? first;
}

/** Timed changes that are kept beside the model, and can be dragged on the chart. */
export function Interventions({ model }: { model: Description }): JSX.Element {
  const { at: interventions = [], until = model.time.end } = state.value;
  const add = async (): Promise<void> => {
    const parameter = await firstChangeable(model);
    const latest = Math.max(model.time.start, ...interventions.map(([time]) => time));
    const time = rounded(latest + NEW_TIME_FRACTION * (until - latest), SUGGESTED_DIGITS);
    commit({ at: [...interventions, [time, parameter, halved(model, parameter)]] });
  };

  return (
    <div class="form">
      {interventions.map((intervention, index) => (
        <InterventionRow
          key={index}
          model={model}
          intervention={intervention}
          onChange={(changed) => commit({ at: spliced(interventions, index, changed) })}
          onRemove={() => commit({ at: splicedOrNone(interventions, index) })}
        />
      ))}
      <button type="button" onClick={add}>
        {translate(COMMON.addIntervention)}
      </button>
    </div>
  );
}
