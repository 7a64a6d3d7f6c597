// The calls that the page makes of the engine. Those that the library does not export are private
// to the page, and may change.

import type { ControlOptions, OptimalControl } from "#library/control-types.js";
import type { Column, Fit, FitOptions, Table, TableOptions } from "#library/data-types.js";
import type { Mapping } from "#library/observation-types.js";
import type {
  Bifurcation,
  IntervalOptions,
  Sensitivity,
  SensitivityOptions,
  Threshold,
  ThresholdOptions,
} from "#library/study-types.js";
import type { Options, R0, SimulateOptions, Simulation, Stability } from "#library/types.js";
import type { Shape } from "./chart-spec.js";
import type {
  Check,
  ComparedRun,
  Description,
  Dialect,
  HeatMap,
  ModelTime,
  Observations,
  OutcomeOptions,
  SolverComparison,
  Stochastic,
  Strategy,
  Trajectory,
  Typeset,
  Uncertainty,
  Undefined,
  WorkedAnalysis,
} from "./results.js";

type Extent = Pick<IntervalOptions, "parameter" | "from" | "to">;
type ForCompartment = SimulateOptions & { compartment: string };

interface HeatMapOptions extends OutcomeOptions {
  x: Extent;
  y: Extent;
  /** The cells along each side. */
  size: number;
  /** Which of how many strips to compute, counted from 1. */
  strip: number;
  strips: number;
}

interface UncertaintyOptions extends OutcomeOptions {
  spreads: Record<string, { kind: string; low: number; high: number }>;
  runs?: number;
  seed?: number;
}

export interface Calls {
  describe(text: string, options: Options): Description;
  simulate(text: string, options: SimulateOptions): Simulation;
  /** A run with a row at every step of the solver, so that no peak is missed when it is drawn. */
  trace(text: string, options: SimulateOptions, mostSteps?: number): Simulation;
  r0(text: string, options: Options): R0;
  stability(text: string, options: Options): Stability;

  // The rest need the full module.
  typesetTrees(text: string, options: Options): Typeset;
  workedAnalysis(text: string, options: Options): WorkedAnalysis;
  check(
    text: string,
    options: Options & { formula: string; compartment?: string; kind?: string },
  ): Check;

  sensitivity(text: string, options: SensitivityOptions): Sensitivity;
  threshold(text: string, options: ThresholdOptions): Threshold;
  bifurcation(text: string, options: IntervalOptions): Bifurcation;
  portrait(text: string, options: SimulateOptions & { x: string; y: string }): Trajectory[];
  compareRuns(runs: [string, SimulateOptions][], compartment: string): ComparedRun[];
  compareSolvers(text: string, options: ForCompartment): SolverComparison;
  heatMap(text: string, options: HeatMapOptions): HeatMap;
  uncertainty(text: string, options: UncertaintyOptions): Uncertainty;
  stochastic(text: string, options: ForCompartment & { runs: number }): Stochastic;
  optimalControl(text: string, options: ControlOptions): OptimalControl;
  strategies(text: string, options: ControlOptions): Strategy[];

  readTable(bytes: Uint8Array | string, options: TableOptions): Table;
  observations(columns: Column[], mapping: Mapping, time: ModelTime): Observations;
  ratioOfMeans(numerator: (number | null)[], denominator: (number | null)[]): number;
  fit(text: string, options: FitOptions): Fit;

  withValues(text: string, options: Options): string | undefined;
  undefinedNames(text: string): Undefined[];
  script(text: string, options: Options & { dialect: Dialect; until?: number }): string;
  shapes(chart: object, columns: Float64Array[]): Shape[];
}
