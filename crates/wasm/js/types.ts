// The public types of `simulate`, `r0` and `stability`.

import type { Method } from "./results.generated.js";

export type {
  DelayMatrix,
  Diagnostic,
  Equilibrium,
  Method,
  Outbreak,
  PeriodicR0,
  R0,
  R0Condition,
  Routh,
  Sampling,
  Side,
  Simulation,
  SimulationEvent,
  Spreader,
  Stability,
  Verdict,
} from "./results.generated.js";

/** What every call takes. */
export interface Options {
  /** The name of one of the model's scenarios. */
  scenario?: string;
  /** Parameters and initial values, applied after the scenario: `{ β: 0.3, "I(0)": 10 }`. */
  set?: Record<string, number>;
}

export interface SimulateOptions extends Options {
  /** The horizon, in place of the model's own. */
  until?: number;
  /** The output times in rising order, in place of an even grid up to the horizon. */
  times?: readonly number[] | Float64Array;
  /** `auto` unless given. */
  method?: Method;
  /** The step of a fixed-step method (0.1 unless given), or the longest step of an adaptive one. */
  step?: number;
  /** The relative tolerance of an adaptive method; 1e-8 unless given. */
  rtol?: number;
  /** The absolute tolerance of an adaptive method; unless given, it follows the size of the model's values. */
  atol?: number;
  /** Whether to compute R(t). */
  reproduction?: boolean;
  /** Whether to add up the new infections. */
  infections?: boolean;
  /** The seed of the method `gillespie`, a whole number; 1 unless given. */
  seed?: number;
}
