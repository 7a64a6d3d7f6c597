import type { Loss } from "#library/data-types.js";
import type { Language } from "../i18n/language.js";

export const LAYOUTS = ["full", "controls", "chart"] as const;
export const VIEWS = [
  "results",
  "model",
  "analysis",
  "explore",
  "compare",
  "data",
  "uncertainty",
  "chance",
  "control",
  "report",
  "about",
] as const;
export const METHODS = ["auto", "dopri5", "stiff", "euler", "heun", "rk4", "rk5"] as const;

export const THEMES = ["light", "dark"] as const;
export const COMPARISONS = ["scenarios", "values", "solvers"] as const;

export const LOSSES: readonly Loss[] = ["least-squares", "poisson", "negative-binomial"];
export const MEASURES = ["peak", "r0", "infections", "peakTime", "final"] as const;
export const DISTRIBUTIONS = ["uniform", "normal", "log-uniform", "log-normal"] as const;

export type View = (typeof VIEWS)[number];

/** A parameter that takes a new value at a time. */
export type Intervention = readonly [time: number, parameter: string, value: number];

/** The sliders and interventions as they once stood, under a name. */
export type Kept = readonly [
  name: string,
  scenario: string,
  set: readonly (readonly [string, number])[],
  at: readonly Intervention[],
];

/** Observations, at times in the model's units. A series is a column's name, the formula that it observes, and its values. */
export interface Data {
  t: number[];
  series: { name: string; formula: string; values: (number | null)[] }[];
}

export type Spread = readonly [
  input: string,
  kind: (typeof DISTRIBUTIONS)[number],
  low: number,
  high: number,
];

/** Everything that the page shows follows from this, and a link is this written out. Each field is a link key. */
export interface State {
  /** The id of a built-in model. Exactly one of `model` and `text` is present. */
  model?: string;
  text?: string;
  scenario?: string;
  /** The values that differ from the scenario's, by their names in ASCII: `tau`, `I(0)`. */
  set: ReadonlyMap<string, number>;
  at?: readonly Intervention[];
  method?: (typeof METHODS)[number];
  step?: number;
  until?: number;
  log?: boolean;
  /** Whether R(t) is drawn. */
  rt?: boolean;
  /** The compartments that are not drawn. */
  hide?: readonly string[];
  view?: View;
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
  /** A formula to check, and what it is for: a kind of equilibrium and a compartment, or else R0. */
  answer?: string;
  of?: readonly string[];
  compare?: (typeof COMPARISONS)[number];
  kept?: readonly Kept[];
  /** One or two parameters, each with the values to compare. */
  lists?: readonly (readonly [parameter: string, values: readonly number[]])[];
  /** Whether each run has a small chart of its own. */
  panels?: boolean;
  /** The step at which the solvers are compared. */
  h?: number;
  /** Without it, a built-in model's own data. */
  data?: Data;
  /** Whether there are data that were too large for the link. They are then in `largeData`, if this tab has them. */
  large?: boolean;
  free?: readonly string[];
  loss?: Loss;
  /** The window of time to fit, and how many of its last rows to hold out. */
  first?: number;
  last?: number;
  holdout?: number;
  /** Whether the fit has been asked for. */
  fit?: boolean;
  /** The two parameters of the heat map, each with its range. */
  map?: readonly (readonly [parameter: string, from: number, to: number])[];
  /** What the heat map and the correlations are of. */
  measure?: (typeof MEASURES)[number];
  spread?: readonly Spread[];
  runs?: number;
  /** The number of random paths. */
  paths?: number;
  seed?: number;
  /** The only sliders that an embed shows. */
  sliders?: readonly string[];
  /** The only origin whose messages an embed obeys. */
  host?: string;
  /** Without it, the system's setting chooses. */
  theme?: (typeof THEMES)[number];
  /** Without it, the browser's language chooses. */
  lang?: Language;
  ui?: (typeof LAYOUTS)[number];
}
