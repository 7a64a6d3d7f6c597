import type { JSX } from "preact";
import { language, say } from "../i18n/language.js";
import { localDigits } from "../i18n/numbers.js";
import type { TimeSpan } from "../shared/calls.js";
import { results } from "../state/results.js";
import { METHODS } from "../state/state.js";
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

export function Solver({ time }: { time: TimeSpan }): JSX.Element {
  const { method = "auto", step, until } = state.value;
  const stats = results.value?.run.value?.stats;
  return (
    <div class="form">
      <label>
        <span>{say("method")}</span>
        <select value={method} onChange={({ currentTarget }) => choose(currentTarget.value)}>
          {METHODS.map((name) => (
            <option key={name} value={name}>
              {say(name)}
            </option>
          ))}
        </select>
      </label>
      <div>
        <span>{say("step")}</span>
        <NumberField
          value={step}
          label={say("step")}
          placeholder={isAdaptive(method) ? say("auto") : localDigits("0.1", language.value)}
          onCommit={(typed) => commit({ step: typed })}
        />
      </div>
      <div>
        <span>{say("horizon")}</span>
        <NumberField
          value={until ?? time.end}
          label={say("horizon")}
          onCommit={(typed) => commit({ until: typed })}
        />
      </div>
      {stats && (
        <small>
          {say(stats.stiffSteps ? "stiffSteps" : "steps", {
            steps: stats.steps,
            stiff: stats.stiffSteps,
          })}
        </small>
      )}
    </div>
  );
}
