import type { JSX } from "preact";
import { localDigits } from "../i18n/numbers.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { ModelTime } from "../shared/results.js";
import { METHODS } from "../shared/settings.js";
import { language, translate } from "../state/locale.js";
import { results } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { NumberField } from "./NumberField.js";

function isAdaptive(method: string): boolean {
  return ["auto", "dopri5", "stiff"].includes(method);
}

function choose(name: string): void {
  const method = METHODS.find((known) => known === name && known !== "auto");
  // A fixed step would live on as an adaptive method's longest step, which nobody asked for.
  commit(isAdaptive(name) ? { method, step: undefined } : { method });
}

export function Solver({ time }: { time: ModelTime }): JSX.Element {
  const { method = "auto", step, until } = state.value;
  const stats = results.value?.run.value?.stats;
  return (
    <div class="form">
      <label>
        <span>{translate(COMMON.method)}</span>
        <select value={method} onChange={({ currentTarget }) => choose(currentTarget.value)}>
          {METHODS.map((name) => (
            <option key={name} value={name}>
              {translate(COMMON[name])}
            </option>
          ))}
        </select>
      </label>
      <div>
        <span>{translate(COMMON.step)}</span>
        <NumberField
          value={step}
          label={translate(COMMON.step)}
          placeholder={
            isAdaptive(method) ? translate(COMMON.auto) : localDigits("0.1", language.value)
          }
          onCommit={(typed) => commit({ step: typed })}
        />
      </div>
      <div>
        <span>{translate(COMMON.horizon)}</span>
        <NumberField
          value={until ?? time.end}
          label={translate(COMMON.horizon)}
          onCommit={(typed) => commit({ until: typed })}
        />
      </div>
      {stats && (
        <small>
          {translate(stats.stiffSteps ? COMMON.stiffSteps : COMMON.steps, {
            steps: stats.steps,
            stiff: stats.stiffSteps,
          })}
        </small>
      )}
    </div>
  );
}
