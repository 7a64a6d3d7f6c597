/** An error or a warning. */
export interface Diagnostic {
  /** The kind of fault, such as `undefined-name`. */
  code: string;
  /** The cause and the remedy, in English. */
  message: string;
  /** The values that the message mentions, for wording it in another language. */
  args: Record<string, string | number>;
  /** For a fault in the text, its line from 1. */
  line?: number;
  /** Its column from 1, in characters. */
  column?: number;
  /** Its length in characters. */
  length?: number;
}

/** What every call takes. */
export interface Options {
  /** The name of one of the model's scenarios. */
  scenario?: string;
  /** Parameters and initial values, applied after the scenario: `{ β: 0.3, "I(0)": 10 }`. */
  set?: Record<string, number>;
}

export type Method = "auto" | "dopri5" | "stiff" | "euler" | "heun" | "rk4" | "rk5" | "gillespie";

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

/** The course of the infected compartments, taken together. */
export interface Outbreak {
  /** One person; or one in 100,000, where the initial values sum to less than 20. */
  threshold: number;
  /** Whether the infected ever reach the threshold. */
  began: boolean;
  /** When they last fall below it, if they are below it at the horizon. */
  end: number | null;
}

export type Sampling = "exact" | "tau-leaping";

export interface Simulation {
  t: Float64Array;
  /** Each compartment at the times `t`. At the instant of a timed change it is the value just after. */
  series: Record<string, Float64Array>;
  /** R(t) at the times `t`, if it was asked for; NaN where it is not defined. */
  reproduction: Float64Array | null;
  /** The largest value of each compartment, between the output times too. */
  peak: Record<string, number>;
  peakTime: Record<string, number>;
  /** Each compartment at the horizon. */
  final: Record<string, number>;
  /** `null` if the model has no infected compartments. */
  outbreak: Outbreak | null;
  /** The new infections that each compartment has gained by the horizon, if they were asked for. */
  infections: Record<string, number> | null;
  stats: { steps: number; stiffSteps: number; rejected: number; evaluations: number };
  /** How a random path was drawn; `null` for the other methods. */
  sampling: Sampling | null;
  warnings: Diagnostic[];
}

/** One of van den Driessche and Watmough's conditions, as it stands at and near the disease-free state. */
export interface R0Condition {
  name: "A1" | "A2" | "A3" | "A4" | "A5";
  /** A5 is `marginal` if it is met but for eigenvalues whose real part is zero, as in a population without births. */
  status: "holds" | "marginal" | "fails";
  /** A compartment in which it fails. */
  compartment: string | null;
}

/** A disease, a strain, a rumour, a predator: something that spreads by contact. */
export interface Spreader {
  /** Its compartments, as a line `infected:` would list them. */
  compartments: string[];
  /** Its reproduction number where no other infection is present; `null` if it has none, or the model is very large. */
  value: number | null;
  /** Whether it is among the infected compartments of R0. */
  counted: boolean;
}

/** Where a reproduction number lies beside 1. It is `at` where only rounding parts them. */
export type Side = "below" | "at" | "above";

export interface R0 {
  /** The spectral radius of `K`. */
  value: number;
  /** The reproduction number at the initial values. */
  initial: number | null;
  /** Whether `value` is below, at or above 1. */
  side: Side;
  /** The same for `initial`. */
  initialSide: Side | null;
  /** The infected compartments, in the order of the rows and columns of `F`, `V` and `K`. */
  infected: string[];
  /** The terms counted as new infections, in the model language. */
  newInfections: Record<string, string>;
  diseaseFree: Record<string, number>;
  /** Whether the disease-free state is one of a continuum, chosen by the initial population. */
  continuum: boolean;
  F: number[][];
  V: number[][];
  /** F V⁻¹. */
  K: number[][];
  /** The conditions under which R0 = 1 is a threshold. */
  conditions: R0Condition[];
  /** The largest real part of an eigenvalue of F − V: the rate at which a few cases grow. */
  growthRate: number;
  /** The same for the whole Jacobian at the disease-free state. */
  leadingEigenvalue: number;
  /** Where several things spread by contact, each with its own number. Otherwise it is empty. */
  spreaders: Spreader[];
  warnings: Diagnostic[];
}

export type Verdict = "stable" | "unstable" | "marginal";

export interface Routh {
  /** The rows from the highest power down, padded with zeros. A special row is shown as replaced. */
  table: number[][];
  /** The number of roots with a positive real part. */
  signChanges: number;
  /** The rows, from 0, that began with zero and were replaced. */
  cases: { row: number; kind: "zero-pivot" | "zero-row" }[];
  /** The Hurwitz determinants Δ1, Δ2, …; `null` if one is too large or small for a number. */
  hurwitz: number[] | null;
}

export interface Equilibrium {
  /** It is `unclassified` if no infection was found in the model. */
  kind: "disease-free" | "endemic" | "unclassified";
  state: Record<string, number>;
  jacobian: number[][];
  /** From the largest real part down. */
  eigenvalues: { re: number; im: number }[];
  /** det(λI − J) from the highest power down; `null` if a coefficient is too large or small for a number. */
  polynomial: number[] | null;
  /** `null` where rounding spoils the table, as it can above some thirty compartments. */
  routh: Routh | null;
  verdict: Verdict;
  /** Where the model conserves totals, the verdict on disturbances that keep them. */
  verdictAtFixedTotals: Verdict | null;
}

export interface Stability {
  /** The disease-free ones first, then the endemic ones by the number infected. */
  equilibria: Equilibrium[];
  /** The compartments of each state, in the order of the Jacobian. */
  compartments: string[];
  /** The compartments that only count, and are left out. */
  tallies: string[];
  /** Whether the equilibria form a continuum, of which those that the initial population picks are listed. */
  continuum: boolean;
  /** Whether the search is sure that there are no others. */
  complete: boolean;
  /** Whether some endemic equilibrium is stable. Where R0 is below 1, the model is then bistable. */
  persists: boolean;
  warnings: Diagnostic[];
}
