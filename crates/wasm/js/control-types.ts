// The public types of optimal control.
import type { Options } from "./types.js";

export type { Characterisation, OptimalControl, Pontryagin } from "./results.generated.js";

export interface ControlOptions extends Options {
  /** The horizon, in place of the model's own. */
  until?: number;
  /** The controls to use, if not all. The others stay at their lower bounds. */
  controls?: readonly string[];
}
