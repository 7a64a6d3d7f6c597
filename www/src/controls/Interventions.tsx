import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import type { Description } from "../shared/calls.js";
import { replacing } from "../state/interventions.js";
import { translate } from "../state/locale.js";
import type { Intervention } from "../state/state.js";
import { commit, state } from "../state/store.js";
import { optionsOf } from "./Choice.js";
import { NumberField } from "./NumberField.js";

/** Timed changes that are kept beside the model, and can be dragged on the chart. */
export function Interventions({
  model: { parameters, time },
}: {
  model: Description;
}): JSX.Element {
  const { at = [], until = time.end } = state.value;
  const halved = (name: string): number =>
    Number(((parameters.find(({ ascii }) => ascii === name)?.value ?? 0) / 2).toPrecision(3));
  const add = (): void => {
    const name = (parameters.find(({ range }) => range) ?? parameters[0])?.ascii ?? "";
    const after = Math.max(time.start, ...at.map(([when]) => when));
    commit({
      at: [...at, [Number((after + (until - after) / 4).toPrecision(3)), name, halved(name)]],
    });
  };
  const row = ([when, name, value]: Intervention, place: number): JSX.Element => {
    const put = (changed?: Intervention): void => commit({ at: replacing(at, place, changed) });
    return (
      <div class="intervention" key={place}>
        <span>{translate(COMMON.fromTime)}</span>
        <NumberField
          label={translate(COMMON.time)}
          value={when}
          onCommit={(typed = when) => put([typed, name, value])}
        />
        <button type="button" class="quiet" onClick={() => put()}>
          {translate(COMMON.remove)}
        </button>
        <select
          aria-label={translate(COMMON.parameter)}
          value={name}
          onChange={({ currentTarget }) =>
            put([when, currentTarget.value, halved(currentTarget.value)])
          }
        >
          {optionsOf(parameters).map(([ascii, words]) => (
            <option key={ascii} value={ascii}>
              {words}
            </option>
          ))}
        </select>
        <NumberField
          label={translate(COMMON.newValue)}
          value={value}
          onCommit={(typed = value) => put([when, name, typed])}
        />
      </div>
    );
  };
  return (
    <div class="form">
      {at.map(row)}
      <button type="button" onClick={add}>
        {translate(COMMON.addIntervention)}
      </button>
    </div>
  );
}
