// Generated from the Rust types by scripts/types. Do not edit.

/** A value that fills a gap in a message. */
export type Argument = string | number;

/** A bifurcation diagram. */
export interface Bifurcation {
  /** The branches, cut wherever their stability changes. */
  branches: Array<Branch>;
  /** The bifurcations, in rising order of the parameter. */
  points: Array<SpecialPoint>;
  /** The lower end of the range. */
  from: number;
  /** Its upper end. */
  to: number;
  /** Whether the parameter is a delay, so that a Hopf point may be a critical delay. */
  isDelay: boolean;
  /** Remarks on the model and the search. */
  warnings: Array<Diagnostic>;
}

/** A curve of equilibria that are all stable or all not. */
export interface Branch {
  /** Its kind, which is known only if an infection was found in the model. */
  kind: EquilibriumKind | "unclassified";
  /** Whether no eigenvalue, or with delays no characteristic root, has a positive real part. */
  stable: boolean;
  /** The parameter at each point. */
  parameter: Array<number>;
  /** R0 at each point, or NaN where it is not defined. */
  r0: Array<number>;
  /** Each compartment at each point. */
  state: Record<string, Array<number>>;
}

/** How the Hamiltonian depends on one control. */
export interface Characterisation {
  /** ∂H/∂u. */
  slope: Formula;
  /** Whether H is linear in it. The sign of `slope` then puts it at one bound or the other. */
  linear: boolean;
  /**
   * Where `slope` is zero, if H is quadratic and convex in it. The optimal control is this, held
   * within its bounds.
   */
  solution: Formula | null;
  /** Its bounds. */
  bounds: [number, number];
}

/** A polynomial whose positive roots are the endemic equilibria. */
export interface Condition {
  /**
   * The name of its unknown in the `text` of these formulas: a compartment, or a force of
   * infection.
   */
  unknown: string;
  /** The same in LaTeX. */
  latex: string;
  /** What the unknown stands for, if it is a force of infection. */
  definition: Formula | null;
  /** From the highest power down. */
  coefficients: Array<Formula>;
  /** The roots that give an endemic equilibrium at the present values, in rising order. */
  roots: Array<number>;
  /** The other compartments in terms of the unknown. */
  state: Record<string, Formula>;
}

/** A fitted curve with its 95% confidence band. */
export interface Curve {
  /** The times. */
  t: Array<number>;
  /** The curve. */
  value: Array<number>;
  /** The lower edge of the band. */
  low: Array<number>;
  /** Its upper edge. */
  high: Array<number>;
}

/** The derivatives of the equations by the values at one earlier time. */
export interface DelayMatrix {
  /** How much earlier. */
  lag: number;
  /** The derivatives, laid out as the Jacobian is. */
  matrix: Array<Array<number>>;
}

/** The derivatives of the equations by the compartments as they were one lag ago. */
export interface DelayedJacobian {
  /** How long ago that was. */
  lag: Formula;
  /** In the order of `compartments`. */
  jacobian: Array<Array<Formula>>;
}

/**
 * The closed forms of a model's analysis. A part that has none, or that exceeds the budget, is
 * `null`.
 */
export interface Derivation {
  /** R0, of parameters and initial values only. */
  r0: Formula | null;
  /** The infected compartments, in the order of F, V and K. */
  infected: Array<string>;
  /** The new infections of each compartment that has some. */
  newInfections: Record<string, Formula> | null;
  /** F at the disease-free state. */
  F: Array<Array<Formula>> | null;
  /** V at the disease-free state. */
  V: Array<Array<Formula>> | null;
  /** V⁻¹. */
  VInverse: Array<Array<Formula>> | null;
  /** F V⁻¹. */
  K: Array<Array<Formula>> | null;
  /** The compartments other than tallies, in the order of `jacobian`. */
  compartments: Array<string>;
  /** The Jacobian at any state. With delays, it is by the present state alone. */
  jacobian: Array<Array<Formula>> | null;
  /** Beside `jacobian`, the Jacobian by the state at each lag. */
  delayedJacobians: Array<DelayedJacobian>;
  /** The disease-free equilibrium, then an endemic one for each strain on its own. */
  equilibria: Array<DerivedEquilibrium>;
  /** The rate of change of each population. */
  totals: Array<Total>;
  /**
   * Equations between parameters, in LaTeX, that the formulas rely on: a rate that is zero, or
   * two that are equal.
   */
  assumptions: Array<string>;
  /** Pontryagin's conditions, if the model has controls and a cost. */
  control: Pontryagin | null;
  /** Remarks on the model and the derivation. */
  warnings: Array<Diagnostic>;
}

/** An equilibrium in closed form, or as the roots of a polynomial. */
export interface DerivedEquilibrium {
  /** Whether anybody is infected. */
  kind: EquilibriumKind;
  /**
   * Each compartment, of parameters and initial values only. It exists where none of them is
   * negative.
   */
  state: Record<string, Formula> | null;
  /** Where there is no `state`, the polynomial whose roots give it. */
  condition: Condition | null;
  /**
   * The Jacobian there; only for the disease-free equilibrium. With delays, it is by the present
   * state alone.
   */
  jacobian: Array<Array<Formula>> | null;
  /** Beside `jacobian`, the Jacobian by the state at each lag. */
  delayedJacobians: Array<DelayedJacobian>;
  /** Whether it exists at the present values. `null` if it has neither `state` nor `condition`. */
  exists: boolean | null;
}

/** An error or a warning. */
export interface Diagnostic {
  /** The kind of fault, such as `undefined-name`. */
  code: string;
  /** The cause and the remedy, in English. */
  message: string;
  /** The values that the message mentions, for wording it in another language. */
  args: Record<string, Argument>;
  /** For a fault in the text, its line from 1. */
  line?: number;
  /** Its column from 1, in characters. */
  column?: number;
  /** Its length in characters. */
  length?: number;
}

/** Which way the endemic branch leaves the disease-free one. */
export type Direction = "forward" | "backward";

/** A complex eigenvalue. */
export interface Eigenvalue {
  /** The real part. */
  re: number;
  /** The imaginary part. */
  im: number;
}

/** A state at which nothing changes. */
export interface Equilibrium {
  /** Its kind, which is known only if an infection was found in the model. */
  kind: EquilibriumKind | "unclassified";
  /** The value of each compartment. */
  state: Record<string, number>;
  /** The Jacobian there, row by row. With delays it is J₀, the derivatives by the present values. */
  jacobian: Array<Array<number>>;
  /**
   * In a model with delays, each lag τₖ with its matrix Jₖ. The characteristic equation is
   * det(λI - J₀ - Σ Jₖ exp(-λ τₖ)) = 0.
   */
  delayed: Array<DelayMatrix> | null;
  /**
   * The eigenvalues, from the largest real part down. With delays they are the rightmost roots
   * of the characteristic equation: all that are not stable, and the next few.
   */
  eigenvalues: Array<Eigenvalue>;
  /**
   * det(λI - J) from the highest power down, unless its coefficients are too large or small
   * for a float, or the model has delays.
   */
  polynomial: Array<number> | null;
  /** The Routh table of that polynomial, unless rounding spoils it. */
  routh: Routh | null;
  /** What the eigenvalues say. */
  verdict: Verdict;
  /**
   * Where the model conserves totals, the verdict on disturbances that keep them. Each adds a
   * zero eigenvalue.
   */
  verdictAtFixedTotals: Verdict | null;
}

/** Whether anybody is infected at an equilibrium. */
export type EquilibriumKind = "disease-free" | "endemic";

/** Each measure for each observed formula; NaN where it has no points to take. */
export interface Errors {
  /** The mean absolute percentage error, in percent. */
  mape: Record<string, number>;
  /** The grade of that error, if there is one. */
  grade: Record<string, Grade | null>;
  /** How many observations of zero the MAPE had to skip. */
  zeros: Record<string, number>;
  /** The mean absolute error. */
  mae: Record<string, number>;
  /** The root mean square error. */
  rmse: Record<string, number>;
}

/** A value with its 95% interval. */
export interface Estimate {
  /** The value. */
  value: number;
  /** Its interval. */
  interval: [number, number];
}

/** The kind of line that made a change. */
export type EventKind = "at" | "every" | "when";

/** The best values, and how far they can be trusted. */
export interface Fit {
  /** The estimates, by the names that were given. */
  parameters: Record<string, number>;
  /** Infinite where the data cannot determine the value. */
  standardErrors: Record<string, number>;
  /** 95% intervals, within each range. */
  intervals: Record<string, [number, number]>;
  /** The sum of squares, or the negative log-likelihood. */
  loss: number;
  /** Akaike's criterion, from the whole likelihood, so that it compares the three losses too. */
  aic: number;
  /** The k of the negative binomial, whose variance is μ + μ²/k. */
  dispersion: number | null;
  /** R0 at the estimates, if the model has one. */
  r0: Estimate | null;
  /** The periodic R0 at the estimates, if the model repeats in time. */
  periodicR0: Estimate | null;
  /** The errors at the times that were held out. */
  heldOut: Errors | null;
  /** The model at every given time; NaN where an increase has no time before it. */
  fitted: Record<string, Array<number>>;
  /** The observation less the model at every given time; NaN where either is missing. */
  residuals: Record<string, Array<number>>;
  /** Each formula as a curve to draw. */
  curves: Record<string, Curve>;
  /** Remarks on the model and the fit. */
  warnings: Array<Diagnostic>;
  /** The mean absolute percentage error, in percent. */
  mape: Record<string, number>;
  /** The grade of that error, if there is one. */
  grade: Record<string, Grade | null>;
  /** How many observations of zero the MAPE had to skip. */
  zeros: Record<string, number>;
  /** The mean absolute error. */
  mae: Record<string, number>;
  /** The root mean square error. */
  rmse: Record<string, number>;
}

/** A formula that has been checked against the engine. */
export interface Formula {
  /** In the model language. */
  text: string;
  /** The same in LaTeX. */
  latex: string;
  /** A shorter way to write it in LaTeX, with R0 or with the population's size, if there is one. */
  short: string | null;
  /** Its present value, unless it depends on the state. */
  value: number | null;
}

/** How accurate a model is by its mean absolute percentage error, on the scale of Akbar (2022). */
export type Grade =
  "very-accurate" | "accurate" | "fairly-accurate" | "less-accurate" | "inaccurate";

/** How the data scatter about the model. */
export type Loss = "least-squares" | "poisson" | "negative-binomial";

/** A way to solve the equations. */
export type Method = "auto" | "dopri5" | "stiff" | "euler" | "heun" | "rk4" | "rk5" | "gillespie";

/**
 * Controls that meet Pontryagin's necessary conditions. The baseline has every control at its
 * lower bound.
 */
export interface OptimalControl {
  /** The integral of the running cost, plus the terminal cost. */
  cost: number;
  /** The same for the baseline. */
  baselineCost: number;
  /**
   * The part of the cost that is the controls' own: what it would lose if they were at their
   * lower bounds.
   */
  spent: number;
  /** The hosts' new infections. */
  infections: number;
  /** The same for the baseline. */
  baselineInfections: number;
  /** The baseline's infections less those under the controls. */
  averted: number;
  /**
   * The times, between which each control is a straight line. That of a timed change comes
   * twice.
   */
  t: Float64Array;
  /** Each control at those times. */
  controls: Record<string, Float64Array>;
  /** Each compartment at those times. */
  series: Record<string, Float64Array>;
  /** The same for the baseline. */
  baseline: Record<string, Float64Array>;
  /** The adjoint of each compartment at those times. */
  adjoints: Record<string, Float64Array>;
  /**
   * How far the Hamiltonian lies above its least value, integrated over time, as a fraction of
   * the cost.
   */
  residual: number;
  /** The sweeps that were made. */
  iterations: number;
  /** Remarks on the model and the result. */
  warnings: Array<Diagnostic>;
}

/** The course of the infected compartments, taken together. */
export interface Outbreak {
  /**
   * The level that counts as an outbreak: one person, or one in 100,000 where the initial
   * values sum to less than 20.
   */
  threshold: number;
  /** Whether the infected ever reach the threshold. */
  began: boolean;
  /** When they last fall below it, if they are below it at the horizon. */
  end: number | null;
}

/**
 * The basic reproduction number of a model that repeats in time (Bacaër and Guernaoui 2006; Wang
 * and Zhao 2008).
 */
export interface PeriodicR0 {
  /**
   * The number by which all new infections must be divided for a few cases to neither grow nor
   * decline from one period to the next.
   */
  value: number;
  /** The time after which the model repeats. */
  period: number;
  /** Whether `value` is below, at or above 1. */
  side: Side;
}

/**
 * The necessary conditions for the model's optimal controls. Each map of adjoints is by
 * compartment.
 */
export interface Pontryagin {
  /** What is integrated. */
  running: Formula;
  /** What is added at the horizon. */
  terminal: Formula;
  /** The name of each adjoint. */
  names: Record<string, Formula>;
  /** The running cost, plus each adjoint times its compartment's rate. */
  hamiltonian: Formula;
  /** The rate of each adjoint, -∂H/∂x. */
  adjoints: Record<string, Formula>;
  /** Each adjoint at the horizon. */
  transversality: Record<string, Formula>;
  /** What makes each control optimal. */
  controls: Record<string, Characterisation>;
}

/** R0 and everything that went into it. The rows and columns of each matrix follow `infected`. */
export interface R0 {
  /** The spectral radius of K. A model that changes with time is taken as it is at the start. */
  value: number;
  /**
   * For a model that repeats in time, the number that decides whether the disease can spread.
   * If a model with seasons or pulses has none, a warning says why.
   */
  periodic: PeriodicR0 | null;
  /** The reproduction number at the initial values, if it is defined there. */
  initial: number | null;
  /** Whether `value` is below, at or above 1. */
  side: Side;
  /** The same for `initial`. */
  initialSide: Side | null;
  /** The infected compartments. */
  infected: Array<string>;
  /**
   * The terms counted as new infections, in the model language, for each compartment that has
   * some.
   */
  newInfections: Record<string, string>;
  /** The state at which the model is linearised. */
  diseaseFree: Record<string, number>;
  /** Whether that state is one of a continuum, chosen by the initial population. */
  continuum: boolean;
  /** The derivatives of the new infections. */
  F: Array<Array<number>>;
  /** The derivatives of the net outflows by all other routes. */
  V: Array<Array<number>>;
  /** The next-generation matrix F V⁻¹. */
  K: Array<Array<number>>;
  /** Van den Driessche and Watmough's conditions A1 to A5, under which R0 = 1 is a threshold. */
  conditions: Array<R0Condition>;
  /** The largest real part of an eigenvalue of F - V: the rate at which a few cases grow. */
  growthRate: number;
  /** The same for the whole Jacobian at the disease-free state. */
  leadingEigenvalue: number;
  /** Where several things spread by contact, each with its own number. Otherwise it is empty. */
  spreaders: Array<Spreader>;
  /** Remarks on the model and the analysis. */
  warnings: Array<Diagnostic>;
}

/** One of the conditions, as it stands at and near the disease-free state. */
export interface R0Condition {
  /** `A1` to `A5`. */
  name: "A1" | "A2" | "A3" | "A4" | "A5";
  /** Whether it is met. */
  status: Status;
  /** A compartment in which it fails. */
  compartment: string | null;
}

/** The Routh table of a polynomial. */
export interface Routh {
  /**
   * The rows from the highest power down, padded with zeros to one length. A special row is
   * shown as replaced.
   */
  table: Array<Array<number>>;
  /**
   * The changes of sign down the first column, which count the roots with a positive real
   * part.
   */
  signChanges: number;
  /** The rows that had to be replaced. */
  cases: Array<RouthCase>;
  /**
   * The Hurwitz determinants Δ1, Δ2, …, which are all positive exactly when every root has a
   * negative real part. `null` where one of them is too large or small for a float.
   */
  hurwitz: Array<number> | null;
}

/** A row of the table that began with zero. */
export interface RouthCase {
  /** The row, from 0. */
  row: number;
  /** What was done. */
  kind: RouthCaseKind;
}

/** The two ways in which a row can begin with zero. */
export type RouthCaseKind = "zero-pivot" | "zero-row";

/** How a random path was drawn. */
export type Sampling = "exact" | "tau-leaping";

/** How strongly R0 answers to each parameter. */
export interface Sensitivity {
  /**
   * (∂R0/∂p)(p/R0) for each parameter p: the percentage by which R0 changes when p rises by 1%.
   * NaN, with a warning, where R0 has no derivative.
   */
  r0: Record<string, number>;
  /** If R0 here is the periodic number, the model's period. */
  period: number | null;
  /** Remarks on the model and the indices. */
  warnings: Array<Diagnostic>;
}

/** Where a reproduction number lies beside its threshold, 1. */
export type Side = "below" | "at" | "above";

/** A run of a model. */
export interface Simulation {
  /** The output times. */
  t: Float64Array;
  /**
   * Each compartment at those times. At the instant of a timed change it is the value just
   * after.
   */
  series: Record<string, Float64Array>;
  /** R(t) at those times, if it was asked for; NaN where it is not defined. */
  reproduction: Float64Array | null;
  /** The largest value of each compartment, between the output times too. */
  peak: Record<string, number>;
  /** When each compartment has that value. */
  peakTime: Record<string, number>;
  /** Each compartment at the horizon. */
  final: Record<string, number>;
  /** When the outbreak ends, if the model has infected compartments. */
  outbreak: Outbreak | null;
  /** The new infections that each compartment has gained by the horizon, if they were asked for. */
  infections: Record<string, number> | null;
  /** The changes that the lines `at`, `every` and `when` made, in their order. */
  events: Array<SimulationEvent>;
  /** What the solver did. */
  stats: Stats;
  /** How the path was drawn, if it is a random one. */
  sampling: Sampling | null;
  /** Remarks on the model and the run. */
  warnings: Array<Diagnostic>;
}

/** A change that was made in a run. */
export interface SimulationEvent {
  /** When it was made. */
  time: number;
  /** The kind of line that made it. */
  kind: EventKind;
  /** The number of that line, from 1. */
  line: number;
  /** Each compartment or parameter that it set, with its new value. */
  values: Record<string, number>;
}

/** The kinds of bifurcation that are located. */
export type SpecialKind = "transcritical" | "fold" | "hopf";

/** A point at which the equilibria change in number or in stability. */
export interface SpecialPoint {
  /** What happens. */
  kind: SpecialKind;
  /** The value of the parameter. */
  parameter: number;
  /** R0 there, or NaN where it is not defined. */
  r0: number;
  /** The equilibrium there. */
  state: Record<string, number>;
  /**
   * For a transcritical point at which the disease-free state loses stability, which way the
   * endemic branch leaves.
   */
  direction: Direction | null;
}

/** A disease, a strain, a rumour, a predator: something that spreads by contact. */
export interface Spreader {
  /** Its compartments, as a line `infected:` would list them. */
  compartments: Array<string>;
  /**
   * Its reproduction number where no other infection is present, if that is defined and the
   * model is not very large.
   */
  value: number | null;
  /** Whether it is among the infected compartments of R0. */
  counted: boolean;
}

/** The non-negative equilibria of a model. */
export interface Stability {
  /** The disease-free ones first, then the endemic ones by the number infected. */
  equilibria: Array<Equilibrium>;
  /** The compartments of each state, in the order of the Jacobian's rows and columns. */
  compartments: Array<string>;
  /** The compartments that only count, and are left out. */
  tallies: Array<string>;
  /**
   * Whether the equilibria form a continuum, of which those that the initial population picks
   * are listed.
   */
  continuum: boolean;
  /** Whether the search is sure that there are no others. */
  complete: boolean;
  /**
   * Whether the infection can persist: some endemic equilibrium is stable, with any conserved
   * totals held fixed. Where R0 is below 1, the model is then bistable.
   */
  persists: boolean;
  /** Remarks on the model and the analysis. */
  warnings: Array<Diagnostic>;
}

/** What a solver did. */
export interface Stats {
  /** Accepted steps. */
  steps: number;
  /** Those of them that the stiff method took. */
  stiffSteps: number;
  /** Steps that were tried and found too long. */
  rejected: number;
  /** Evaluations of the equations. */
  evaluations: number;
}

/** Whether a condition is met. */
export type Status = "holds" | "marginal" | "fails";

/** The outcomes of each run. Those of a run that failed are NaN, and a warning counts them. */
export interface Sweep {
  /** The largest value of each compartment. */
  peak: Record<string, Float64Array>;
  /** When it has that value. */
  peakTime: Record<string, Float64Array>;
  /** Its value at the horizon. */
  final: Record<string, Float64Array>;
  /** The new infections of each compartment that has some, if they were asked for. */
  infections: Record<string, Float64Array> | null;
  /** Remarks on the model, the first of each kind from the runs, and the count of failures. */
  warnings: Array<Diagnostic>;
}

/** A table, with what was decided in reading it. */
export interface TableLayout {
  /** The character between fields. */
  separator: string;
  /** The rows passed over before the header. */
  skip: number;
  /** The rows of the header. */
  header: number;
  /** Whether the dates ran across the top, so that the table was transposed. */
  wide: boolean;
  /** Each guess, and each thing left out. */
  warnings: Array<Diagnostic>;
}

/** Where R0 crosses 1. */
export interface Threshold {
  /** The values at which R0 = 1, in rising order. If there is none, a warning says so. */
  values: Array<number>;
  /** For each, whether R0 rises through 1 there. */
  rising: Array<boolean>;
  /** The lower end of the range that was searched. */
  from: number;
  /** Its upper end. */
  to: number;
  /** The values of the parameter that were tried, in rising order. */
  parameter: Array<number>;
  /** R0 at each, or NaN where it is not defined. */
  r0: Array<number>;
  /** The least finite value among those of R0. */
  least: number;
  /** The greatest. */
  greatest: number;
  /** If R0 here is the periodic number, the model's period at its present values. */
  period: number | null;
  /** Remarks on the model and the search. */
  warnings: Array<Diagnostic>;
}

/** The size of a population, and how it changes. */
export interface Total {
  /** The compartments that make it up. */
  members: Array<string>;
  /** The letter for their sum, in LaTeX. */
  latex: string;
  /** The sum of their equations. Its `short` form uses the letter. */
  rate: Formula;
}

/** The local stability of an equilibrium. */
export type Verdict = "stable" | "unstable" | "marginal";
