import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import type { Description, Input } from "../shared/calls.js";
import { label, translate } from "../state/locale.js";
import { results } from "../state/results.js";
import { commit, layout, state } from "../state/store.js";
import { Fold } from "./Fold.js";
import { Interventions } from "./Interventions.js";
import { rangedFirst } from "./order.js";
import { Slider } from "./Slider.js";
import { Solver } from "./Solver.js";
import { trackFor } from "./track.js";

/** How many parameters are in view before any fold is opened. */
const FEATURED = 4;

function reset(): void {
  commit({ set: new Map(), at: undefined, method: undefined, step: undefined, until: undefined });
}

function Scenario({ names }: { names: string[] }): JSX.Element {
  const choose = (index: number): void => commit({ scenario: names[index - 1], set: new Map() });
  const { scenario } = state.value;
  return (
    <label class="scenario">
      <span>{translate(COMMON.scenario)}</span>
      <select
        value={scenario === undefined ? 0 : names.indexOf(scenario) + 1}
        onChange={({ currentTarget }) => choose(currentTarget.selectedIndex)}
      >
        {[translate(COMMON.baseline), ...names.map(label)].map((name, index) => (
          <option key={index} value={index}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Controls({ model }: { model: Description }): JSX.Element {
  const [{ set, at = [], method, step, until, sliders: chosen }, ui] = [state.value, layout.value];
  const base = results.value?.base.value ?? model;
  const baseValues = new Map(
    [...base.parameters, ...base.compartments].map(({ name, value }) => [name, value]),
  );
  const population = base.compartments.reduce((sum, { value }) => sum + value, 0);
  const sliders = (inputs: Input[], suffix = ""): JSX.Element[] =>
    inputs.map((input) => {
      const track = trackFor(
        baseValues.get(input.name) ?? 0,
        input.range,
        (suffix && population) || 1,
      );
      return <Slider key={input.name} input={input} suffix={suffix} track={track} />;
    });
  const changed = (inputs: Input[], suffix = ""): number =>
    inputs.filter(({ ascii }) => set.has(ascii + suffix)).length;

  const parameters = rangedFirst(model.parameters);
  const more = parameters.splice(parameters.length > FEATURED + 1 ? FEATURED : parameters.length);
  const only = ui === "full" ? undefined : chosen;
  const among = (inputs: Input[], suffix = ""): Input[] =>
    inputs.filter(({ ascii }) => only?.includes(ascii + suffix));
  const solverChanges = [method, step, until].filter((option) => option !== undefined).length;
  return (
    <section class="controls" aria-label={translate(COMMON.parameters)}>
      {model.scenarios.length > 0 && <Scenario names={model.scenarios} />}
      <header>
        <h2>{translate(COMMON.parameters)}</h2>
        <button
          type="button"
          class="quiet"
          disabled={set.size + at.length + solverChanges === 0}
          onClick={reset}
        >
          {translate(COMMON.reset)}
        </button>
      </header>
      {only
        ? [...sliders(among(model.parameters)), ...sliders(among(model.compartments, "(0)"), "(0)")]
        : sliders(parameters)}
      {!only && more.length > 0 && (
        <Fold title={translate(COMMON.moreParameters)} changed={changed(more)}>
          {() => sliders(more)}
        </Fold>
      )}
      {!only && (
        <Fold title={translate(COMMON.initialValues)} changed={changed(model.compartments, "(0)")}>
          {() => sliders(model.compartments, "(0)")}
        </Fold>
      )}
      {ui === "full" && model.parameters.length > 0 && (
        <Fold title={translate(COMMON.interventions)} changed={at.length}>
          {() => <Interventions model={model} />}
        </Fold>
      )}
      {ui === "full" && (
        <Fold title={translate(COMMON.solver)} changed={solverChanges}>
          {() => <Solver time={model.time} />}
        </Fold>
      )}
    </section>
  );
}
