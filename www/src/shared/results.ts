// The results of the calls that only the page makes. The library's own are in crates/wasm/js.

import type { Derivation, Formula } from "#library/study-types.js";
import type { Diagnostic, Sampling, SimulateOptions, Simulation } from "#library/types.js";
import type { NameTree, Tree, WithTrees } from "./notation.js";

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
  /** The days from 1970 at t = 0. */
  origin: number | null;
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

/**
 * A name that a text uses and does not define, where it first stands, and the name that was
 * probably meant.
 */
export interface UndefinedName {
  name: string;
  line: number;
  column: number;
  meant: string | null;
}

export interface TimedChange {
  time: number;
  assignments: { name: NameTree; value: Tree }[];
}

/** An end is `null` where the flow comes from outside the model, or leaves it. */
export interface Flow {
  from: string | null;
  to: string | null;
  rate: Tree;
}

/** The model as it was typed, by name. */
export interface Typeset {
  names: Record<string, NameTree>;
  equations: Record<string, Tree>;
  quantities: Record<string, Tree>;
  /** The parameters and initial values that follow a formula. */
  formulas: Record<string, Tree>;
  changes: TimedChange[];
  /** `null` for a model too large to draw. */
  flows: Flow[] | null;
}

/** A formula that the algebra found, with its present value. */
export type Derived = WithTrees<Formula>;
export type DerivationTrees = WithTrees<Derivation> & {
  assumptionTrees: { left: Tree; right: Tree }[];
};

export type Trajectory = [x: Float64Array, y: Float64Array];

/** One run of a comparison. It has either a `run` or a `failure`. */
export interface ComparedRun {
  run: Simulation | null;
  failure: Diagnostic | null;
  /**
   * In the population of the compartment that is compared, and how many fewer than the first run.
   */
  infections: number;
  averted: number;
}

/** A student's formula and the model's own answer, at some values. */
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
export type OutcomeOptions = SimulateOptions & { outcome: Measure; compartment: string };

/** The 2.5%, 25%, 50%, 75% and 97.5% points. */
export type Quantiles<Item> = [Item, Item, Item, Item, Item];

export interface HeatMap {
  ends: [[number, number], [number, number]];
  /** Row by row from the bottom. */
  values: number[];
  contour: [number[], number[]];
  warnings: Diagnostic[];
}

export interface Histogram {
  edges: number[];
  percent: number[];
  five: Quantiles<number>;
}

export interface Uncertainty {
  t: number[];
  bands: Quantiles<number[]>;
  r0: Histogram | null;
  aboveOne: number;
  correlations: [value: number, low: number, high: number][];
  warnings: Diagnostic[];
}

export interface RandomPaths {
  count: number;
  t: number[];
  paths: number[][];
  bands: Quantiles<number[]>;
  deterministic: number[];
  sizes: Histogram | null;
  /**
   * The infections below which an outbreak that died out did so early; `null` if the model has no
   * susceptibles.
   */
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
