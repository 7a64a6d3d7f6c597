// The results of the calls that only the page makes: those that are generated from the core's
// types, and those that the bindings put together. The library's own are in crates/wasm/js.

import type { Derivation, Formula } from "#library/study-types.js";
import type { Diagnostic, SimulateOptions, Simulation } from "#library/types.js";
import type { WithTrees } from "./notation.js";
import type {
  InfectionCount,
  Input,
  Measure,
  Tree,
  WorkedAnalysis as WithoutTrees,
} from "./results.generated.js";

export type {
  Arrow,
  Check,
  Description,
  Dialect,
  HeatMap,
  Histogram,
  Input,
  InputFamily,
  Measure,
  ModelTime,
  Observations,
  SolverComparison,
  Stochastic,
  Strategy,
  TimedChange,
  Trial,
  Typeset,
  Uncertainty,
  Undefined,
} from "./results.generated.js";

/** A compartment, or the sum of some members of a family. */
export interface ShownInput extends Input {
  /** The names of the compartments that it sums. */
  members?: readonly string[];
  /** That sum in the model language. */
  formula?: string;
}

/** A formula that the algebra found, with its present value. */
export type Derived = WithTrees<Formula>;
export type DerivationTrees = WithTrees<Derivation> & {
  assumptionTrees: { left: Tree; right: Tree }[];
};
export type WorkedAnalysis = Omit<WithoutTrees, "derivation"> & { derivation: DerivationTrees };

export type Trajectory = [x: Float64Array, y: Float64Array];

/** One run of a comparison. It has either a `run` or a `failure`. */
export interface ComparedRun extends InfectionCount {
  run: Simulation | null;
  failure: Diagnostic | null;
}

export type OutcomeOptions = SimulateOptions & { outcome: Measure; compartment: string };

/** The 2.5%, 25%, 50%, 75% and 97.5% points. */
export type Quantiles<Item> = [Item, Item, Item, Item, Item];
