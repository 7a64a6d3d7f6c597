// The public types of `derive`, and of the studies of one parameter.
import type { Options } from "./types.js";

export type {
  Bifurcation,
  Branch,
  Condition,
  DelayedJacobian,
  Derivation,
  DerivedEquilibrium,
  Formula,
  Sensitivity,
  SpecialPoint,
  Threshold,
} from "./results.generated.js";

export interface IntervalOptions extends Options {
  /** The parameter or initial value to vary. */
  parameter: string;
  /** By default the lower end of its range in the model, or else 0. */
  from?: number;
  /** By default the upper end of its range, or else ten times its value, or else 1. */
  to?: number;
}

export interface SensitivityOptions extends Options {
  /** Whether to study the periodic R0, if the model has one. The result's `period` says if it has. */
  periodic?: boolean;
}

export interface ThresholdOptions extends IntervalOptions {
  /** Whether to study the periodic R0, if the model has one. The result's `period` says if it has. */
  periodic?: boolean;
}
