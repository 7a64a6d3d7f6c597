// The calls that the page makes. Those that the library does not export are private to it, and may change.
import type { ControlOptions, OptimalControl } from "#library/control-types.js";
import type { Fit, FitOptions, Table, TableOptions } from "#library/data-types.js";
import type {
  Bifurcation,
  Derivation,
  IntervalOptions,
  Sensitivity,
  Threshold,
} from "#library/study-types.js";
import type {
  Diagnostic,
  Options,
  R0,
  Sampling,
  SimulateOptions,
  Simulation,
  Stability,
} from "#library/types.js";
import type { Shape } from "./chart-spec.js";

/** A parameter, or a compartment with its initial value. */
export interface Input {
  /** As results spell it. */
  name: string;
  /** As the page shows it. */
  symbol: string;
  /** As a link spells it. */
  ascii: string;
  infected: boolean;
  population: number | null;
  label: string | null;
  value: number;
  range: [number, number] | null;
  derived: boolean;
}

export interface TimeSpan {
  start: number;
  end: number;
  unit: string | null;
  /** The date of the start, and the days in one unit. */
  date: string | null;
  days: number | null;
}

export interface Description {
  title: string | null;
  time: TimeSpan;
  compartments: Input[];
  parameters: Input[];
  /** The names of the parameters that are controls. */
  controls: string[];
  scenarios: string[];
  changes: number[];
}

/** A name that a text uses and does not define, where it first stands, and the name that it is a slip for. */
export interface Undefined {
  name: string;
  line: number;
  column: number;
  meant: string | null;
}

/** The model in LaTeX, by name. */
export interface Typeset {
  names: Record<string, string>;
  starred: Record<string, string>;
  equations: Record<string, string>;
  quantities: Record<string, string>;
  formulas: Record<string, string>;
  changes: [time: number, assignments: string[]][];
  flows: Arrow[] | null;
}

export interface Arrow {
  from: string | null;
  to: string | null;
  latex: string;
}

export interface Trial {
  yours: number;
  right: number;
  values: Record<string, number>;
}

export interface Check {
  finding: "agrees" | "square" | "square-root" | "same-threshold" | "differs";
  trials: number;
  present: Trial | null;
  failure: Trial | null;
}

export interface SolverComparison {
  t: number[];
  accurate: number[];
  /** Euler, Heun, RK4 and RK5. */
  methods: {
    values: number[];
    errors: number[];
    largest: number;
    percent: number;
    evaluations: number;
    failure: Diagnostic | null;
  }[];
}

export type Measure = "r0" | "peak" | "peakTime" | "final" | "infections";
type Question = SimulateOptions & { outcome: Measure; compartment: string };
type Extent = Pick<IntervalOptions, "parameter" | "from" | "to">;
type Five<Item> = [Item, Item, Item, Item, Item];

export interface HeatMap {
  ends: [[number, number], [number, number]];
  /** Row by row from the bottom. */
  values: number[];
  contour: [number[], number[]];
  warnings: Diagnostic[];
}

/** `five` is the 2.5%, 25%, 50%, 75% and 97.5% points. */
export interface Histogram {
  edges: number[];
  percent: number[];
  five: Five<number>;
}

export interface Uncertainty {
  t: number[];
  bands: Five<number[]>;
  r0: Histogram | null;
  aboveOne: number;
  correlations: [value: number, low: number, high: number][];
  warnings: Diagnostic[];
}

export interface Chance {
  count: number;
  t: number[];
  paths: number[][];
  bands: Five<number[]>;
  deterministic: number[];
  sizes: Histogram | null;
  /** The infections below which an outbreak that died out did so early; `null` if the model has no susceptibles. */
  minor: number | null;
  extinction: [share: number, low: number, high: number];
  sampling: Sampling;
  events: [arrow: string, rate: string][];
  warnings: Diagnostic[];
}

export interface Strategy {
  controls: string[];
  cost: number;
  spent: number;
  averted: number;
  /** `null` if it is dominated. */
  ratio: number | null;
  failure: Diagnostic | null;
}

export type Dialect = "matlab" | "python" | "maple";

export interface Calls {
  describe(text: string, options: Options): Description;
  simulate(text: string, options: SimulateOptions): Simulation;
  trace(text: string, options: SimulateOptions, mostSteps?: number): Simulation;
  r0(text: string, options: Options): R0;
  stability(text: string, options: Options): Stability;

  // These need the full module.
  derive(text: string, options: Options): Derivation;
  typeset(text: string, options: Options): Typeset;
  sensitivity(text: string, options: Options): Sensitivity;
  threshold(text: string, options: IntervalOptions): Threshold;
  bifurcation(text: string, options: IntervalOptions): Bifurcation;
  portrait(
    text: string,
    options: SimulateOptions & { x: string; y: string },
  ): [Float64Array, Float64Array][];
  compareSolvers(
    text: string,
    options: SimulateOptions & { compartment: string },
  ): SolverComparison;
  check(
    text: string,
    options: Options & { formula: string; compartment?: string; kind?: string },
  ): Check;
  script(text: string, options: Options & { dialect: Dialect; until?: number }): string;
  readTable(bytes: Uint8Array | string, options: TableOptions): Table;
  fit(text: string, options: FitOptions): Fit;
  heatMap(
    text: string,
    options: Question & { x: Extent; y: Extent; size: number; strip: number; strips: number },
  ): HeatMap;
  uncertainty(
    text: string,
    options: Question & {
      spreads: Record<string, { kind: string; low: number; high: number }>;
      runs?: number;
      seed?: number;
    },
  ): Uncertainty;
  chance(text: string, options: SimulateOptions & { compartment: string; runs: number }): Chance;
  optimalControl(text: string, options: ControlOptions): OptimalControl;
  strategies(text: string, options: ControlOptions): Strategy[];
  withValues(text: string, options: Options): string | undefined;
  undefinedNames(text: string): Undefined[];
  shapes(chart: object, columns: Float64Array[]): Shape[];
}
