import type { Formula } from "./study-types.js";
import type { Diagnostic, Options } from "./types.js";

export interface ControlOptions extends Options {
  /** The horizon, in place of the model's own. */
  until?: number;
  /** The controls to use, if not all. The others stay at their lower bounds. */
  controls?: readonly string[];
}

/** Controls that meet Pontryagin's necessary conditions. The baseline has every control at its lower bound. */
export interface OptimalControl {
  /** The integral of the running cost, plus the terminal cost. */
  cost: number;
  baselineCost: number;
  /** The part of the cost that is the controls' own: what it would lose if they were at their lower bounds. */
  spent: number;
  /** The hosts' new infections. */
  infections: number;
  baselineInfections: number;
  /** The baseline's infections less those under the controls. */
  averted: number;
  /** Between these times each control is a straight line. The time of a timed change comes twice. */
  t: Float64Array;
  controls: Record<string, Float64Array>;
  /** By compartment. */
  series: Record<string, Float64Array>;
  baseline: Record<string, Float64Array>;
  adjoints: Record<string, Float64Array>;
  /** How far the Hamiltonian lies above its least value, integrated over time, as a share of the cost. */
  residual: number;
  /** The sweeps that were made. */
  iterations: number;
  warnings: Diagnostic[];
}

/** How the Hamiltonian depends on one control. */
export interface Characterisation {
  /** ∂H/∂u. */
  slope: Formula;
  /** Whether H is linear in it. The sign of `slope` then puts it at one bound or the other. */
  linear: boolean;
  /** Where `slope` is zero, if H is quadratic and convex in it. The optimal control is this, held within `bounds`. */
  solution: Formula | null;
  bounds: [number, number];
}

/** The necessary conditions for the optimal controls. `names`, `adjoints` and `transversality` are by compartment. */
export interface Pontryagin {
  /** The two parts of the cost. */
  running: Formula;
  terminal: Formula;
  /** The name of each adjoint. */
  names: Record<string, Formula>;
  hamiltonian: Formula;
  /** The rate of each adjoint, and its value at the horizon. */
  adjoints: Record<string, Formula>;
  transversality: Record<string, Formula>;
  controls: Record<string, Characterisation>;
}
