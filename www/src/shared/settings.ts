// The choices that decide what is computed and drawn. They are the part of the page's state that a
// report depends on. Each field is also a key of a link, so none can be renamed.
import type { Loss } from "#library/data-types.js";
import type { Method } from "#library/types.js";
import { everyOne } from "./lists.js";
import type { Measure } from "./results.js";

/** Random paths have a tab of their own. */
export type Solver = Exclude<Method, "gillespie">;

export const METHODS = everyOne<Solver>({
  auto: true,
  dopri5: true,
  stiff: true,
  euler: true,
  heun: true,
  rk4: true,
  rk5: true,
});
export const LOSSES = everyOne<Loss>({
  "least-squares": true,
  poisson: true,
  "negative-binomial": true,
});
export const MEASURES = everyOne<Measure>({
  peak: true,
  r0: true,
  infections: true,
  peakTime: true,
  final: true,
});
export const COMPARISONS = ["scenarios", "values", "solvers"] as const;
export const DISTRIBUTIONS = ["uniform", "normal", "log-uniform", "log-normal"] as const;

/** A parameter that takes a new value at a time. */
export type Intervention = readonly [time: number, parameter: string, value: number];

/** The sliders and interventions as they once stood, under a name. */
export type SavedScenario = readonly [
  name: string,
  scenario: string,
  set: readonly (readonly [string, number])[],
  at: readonly Intervention[],
];

export type ValueList = readonly [parameter: string, values: readonly number[]];
export type MapAxis = readonly [parameter: string, from: number, to: number];

/** The distribution of an uncertain parameter or initial value. */
export type Spread = readonly [
  input: string,
  kind: (typeof DISTRIBUTIONS)[number],
  low: number,
  high: number,
];

export interface DataSeries {
  /** The name of its column. */
  name: string;
  /** What it observes. */
  formula: string;
  values: (number | null)[];
}

/** Observations, at times in the model's units. */
export interface Data {
  t: number[];
  series: DataSeries[];
}

export interface Settings {
  scenario?: string;
  /** The values that differ from the scenario's, by their names in ASCII: `tau`, `I(0)`. */
  set: ReadonlyMap<string, number>;
  at?: readonly Intervention[];
  method?: Solver;
  step?: number;
  until?: number;
  log?: boolean;
  /** Whether R(t) is drawn. */
  rt?: boolean;
  /** The compartments that are not drawn. */
  hide?: readonly string[];
  /** The one group to draw of each set, by an index of that set. The other sets are summed. */
  groups?: readonly (readonly [index: string, group: string])[];
  /** The family to draw with a curve for each group, and the index to break it down by. */
  split?: readonly string[];

  /** The parameter of the threshold and the bifurcation diagram, and its range. */
  vary?: string;
  from?: number;
  to?: number;
  /** The compartment that a study draws. */
  show?: string;
  /** Whether the bifurcation diagram is drawn against R0. */
  byr0?: boolean;
  /** The two compartments of the phase portrait. */
  plane?: readonly string[];

  compare?: (typeof COMPARISONS)[number];
  kept?: readonly SavedScenario[];
  /** One or two parameters, each with the values to compare. */
  lists?: readonly ValueList[];
  /** Whether each run has a small chart of its own. */
  panels?: boolean;
  /** The step at which the solvers are compared. */
  h?: number;

  data?: Data;
  /** The values to estimate. */
  free?: readonly string[];
  loss?: Loss;
  /** The window of time to fit, and how many of its last rows to hold out. */
  first?: number;
  last?: number;
  holdout?: number;
  /** Whether the fit has been asked for. */
  fit?: boolean;

  /** The two parameters of the heat map. */
  map?: readonly MapAxis[];
  /** What the heat map and the correlations are of. */
  measure?: Measure;
  spread?: readonly Spread[];
  runs?: number;
  /** The number of random paths. */
  paths?: number;
  seed?: number;
}
