// What the engine says of the present state.

import { computed, effect, signal } from "@preact/signals";
import type { R0, SimulateOptions, Simulation, Stability } from "#library/types.js";
import { LiveRunner } from "../engine/live-runner.js";
import type { Solution } from "../report/charts/solution.js";
import { builtIn } from "../shared/built-in.js";
import type { Call, Outcome } from "../shared/job.js";
import type { ModelRequest } from "../shared/request.js";
import { requestOf } from "../shared/request.js";
import type { Description } from "../shared/results.js";
import { linkFault, state } from "./store.js";

export interface Results {
  /** The request that these answer. */
  key: string;
  text: string;
  /** The model under its scenario alone, and with the sliders' values too. */
  base: Outcome<Description>;
  current: Outcome<Description>;
  run: Outcome<Simulation>;
  r0: Outcome<R0>;
  /** Whether `r0` is still that of earlier values, or empty, because it takes longer. */
  isR0Pending: boolean;
}

/** The last run that succeeded. It stays on the page, marked stale, while the model is broken. */
export interface Drawn extends Solution {
  key: string;
  /** The id of its built-in model. */
  model: string | undefined;
}

export const results = signal<Results | undefined>(undefined);
export const drawn = signal<Drawn | undefined>(undefined);
export const equilibria = signal<{ key: string; outcome: Outcome<Stability> } | undefined>(
  undefined,
);

export const modelText = computed(
  (): string => state.value.text ?? builtIn(state.value.model)?.text ?? "",
);

// Each request is kept as a string, so that a change of view or language asks for nothing.
const valuesKey = computed((): string => JSON.stringify(requestOf(modelText.value, state.value)));
const runKey = computed((): string => {
  const { method, step, until, rt } = state.value;
  return `[${valuesKey.value}, ${JSON.stringify({ method, step, until, reproduction: rt })}]`;
});

/** The text and the values that every call takes. */
export const request = computed((): ModelRequest => JSON.parse(valuesKey.value));

const isChartAlone = computed((): boolean => state.value.ui === "chart");

export const isComputing = computed((): boolean => results.value?.key !== runKey.value);
/** Whether the results are about the text as it now stands, so that their places in it hold. */
export const isTextChecked = computed((): boolean => results.value?.text === request.value[0]);
export const isAnalysing = computed((): boolean => equilibria.value?.key !== valuesKey.value);
export const isStale = computed((): boolean => drawn.value?.key !== results.value?.key);
export const description = computed((): Description | undefined => {
  const latest = results.value;
  return latest?.current.value ?? latest?.base.value ?? drawn.value?.description;
});

function showResults(latest: Results): void {
  const { key, run, current } = latest;
  const { model } = state.peek();
  if (run.value && current.value) {
    // The same run comes again when its R0 arrives.
    if (drawn.peek()?.run !== run.value) {
      drawn.value = { key, model, description: current.value, run: run.value };
    }
  } else if (model && model !== drawn.peek()?.model) {
    // The last chart is worth keeping while a model is edited, but not once another is opened.
    drawn.value = undefined;
  }
  results.value = latest;
}

function followCurves(): void {
  const runner = new LiveRunner();
  effect(() => {
    const key = runKey.value;
    if (linkFault.value) return;

    const [[text, values], solver]: [ModelRequest, SimulateOptions] = JSON.parse(key);
    const calls = [
      ["describe", text, { scenario: values.scenario }],
      ["describe", text, values],
      ["trace", text, { ...values, ...solver }],
      ["r0", text, values],
    ] satisfies [Call<"describe">, Call<"describe">, Call<"trace">, Call<"r0">];
    runner.run(text + JSON.stringify(solver), calls, ([base, current, run, r0], isR0Pending) =>
      showResults({ key, text, base, current, run, r0, isR0Pending }),
    );
  });
}

function followEquilibria(): void {
  const runner = new LiveRunner();
  effect(() => {
    const key = valuesKey.value;
    // A chart alone shows nothing of the equilibria, and a page may hold ten such frames.
    if (linkFault.value || isChartAlone.value) return;

    const [text, values]: ModelRequest = JSON.parse(key);
    runner.run(text, [["stability", text, values]], ([outcome]) => {
      equilibria.value = { key, outcome };
    });
  });
}

/** The search for equilibria has its own worker, so that it never holds up the curves. */
export function followState(): void {
  followCurves();
  followEquilibria();
}
