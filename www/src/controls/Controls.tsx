import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import type { KeyedInput } from "../shared/names.js";
import { inputsOf, withFamiliesAsOne } from "../shared/names.js";
import type { Description } from "../shared/results.js";
import { lazy } from "../shell/lazy.js";
import { label, translate } from "../state/locale.js";
import { commit, layout, state } from "../state/store.js";
import { Fold } from "./Fold.js";
import { Interventions } from "./Interventions.js";
import { tracksOf } from "./model-tracks.js";
import { rangedFirst } from "./order.js";
import { Slider } from "./Slider.js";
import { Solver } from "./Solver.js";

const FamilyControl = lazy(() => import("../groups/FamilyControl.js"));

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

/** How many of these inputs differ from the model's own. */
function changedAmong(inputs: readonly KeyedInput[]): number {
  const isChanged = (input: KeyedInput): boolean =>
    (input.members ?? [input]).some(({ key }) => state.value.set.has(key));
  return inputs.filter(isChanged).length;
}

function Sliders({
  model,
  inputs,
}: {
  model: Description;
  inputs: readonly KeyedInput[];
}): JSX.Element {
  const tracks = tracksOf(model);
  const sliders = inputs.map((input) =>
    input.members ? (
      <FamilyControl key={input.name} model={model} input={input} tracks={tracks} />
    ) : (
      <Slider key={input.name} input={input} track={tracks.trackOf(input)} />
    ),
  );
  return <>{sliders}</>;
}

/** The first few parameters, and folds for the others and for the initial values. */
function AllSliders({ model }: { model: Description }): JSX.Element {
  const inputs = withFamiliesAsOne(inputsOf(model));
  const initialValues = inputs.filter(({ isInitial }) => isInitial);
  const parameters = rangedFirst(inputs.filter(({ isInitial }) => !isInitial));
  // A fold for a single parameter would take as much room as its slider.
  const count = parameters.length > FEATURED + 1 ? FEATURED : parameters.length;
  // The first matrix, which is usually of the contacts, is in view wherever it stands.
  const matrix = parameters.find(
    ({ family, derived }) => !derived && model.families[family ?? -1]?.sets.length === 2,
  );
  const inView = parameters.filter((input, index) => index < count || input === matrix);
  const others = parameters.filter((input) => !inView.includes(input));

  return (
    <>
      <Sliders model={model} inputs={inView} />
      {others.length > 0 && (
        <Fold title={translate(COMMON.moreParameters)} changed={changedAmong(others)}>
          {() => <Sliders model={model} inputs={others} />}
        </Fold>
      )}
      <Fold title={translate(COMMON.initialValues)} changed={changedAmong(initialValues)}>
        {() => <Sliders model={model} inputs={initialValues} />}
      </Fold>
    </>
  );
}

/** The inputs with these keys, each of which may be of a whole family or of one member. */
function inputsCalled(model: Description, keys: readonly string[]): KeyedInput[] {
  return withFamiliesAsOne(inputsOf(model))
    .flatMap((input) => [input, ...(input.members ?? [])])
    .filter(({ key }) => keys.includes(key));
}

export function Controls({ model }: { model: Description }): JSX.Element {
  const { set, at = [], method, step, until, sliders } = state.value;
  const isFullPage = layout.value === "full";
  const chosen = !isFullPage && sliders && inputsCalled(model, sliders);
  const solverChanges = [method, step, until].filter((option) => option !== undefined).length;
  const hasChanges = set.size + at.length + solverChanges > 0;

  return (
    <section class="controls" aria-label={translate(COMMON.parameters)}>
      {model.scenarios.length > 0 && <Scenario names={model.scenarios} />}
      <header>
        <h2>{translate(COMMON.parameters)}</h2>
        <button type="button" class="quiet" disabled={!hasChanges} onClick={reset}>
          {translate(COMMON.reset)}
        </button>
      </header>
      {chosen ? <Sliders model={model} inputs={chosen} /> : <AllSliders model={model} />}
      {isFullPage && model.parameters.length > 0 && (
        <Fold title={translate(COMMON.interventions)} changed={at.length}>
          {() => <Interventions model={model} />}
        </Fold>
      )}
      {isFullPage && (
        <Fold title={translate(COMMON.solver)} changed={solverChanges}>
          {() => <Solver time={model.time} />}
        </Fold>
      )}
    </section>
  );
}
