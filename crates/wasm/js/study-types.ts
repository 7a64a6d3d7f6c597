import type { Pontryagin } from "./control-types.js";
import type { Diagnostic, Equilibrium, Options } from "./types.js";

/** A formula that has been checked against the numerical engine. */
export interface Formula {
  /** In the model language. */
  text: string;
  latex: string;
  /** A shorter way to write it in LaTeX, with R0 or with the population's size. */
  short: string | null;
  /** Its present value; `null` if it depends on the state. */
  value: number | null;
}

/** A polynomial whose positive roots are the endemic equilibria. */
export interface Condition {
  /** Its unknown in the `text` of these formulas: a compartment, or a force of infection. */
  unknown: string;
  latex: string;
  /** What the unknown stands for, if it is a force of infection. */
  definition: Formula | null;
  /** From the highest power down. */
  coefficients: Formula[];
  /** The roots that give an endemic equilibrium at the present values. */
  roots: number[];
  /** The other compartments in terms of the unknown. */
  state: Record<string, Formula>;
}

export interface DerivedEquilibrium {
  kind: "disease-free" | "endemic";
  /** Each compartment, of parameters and initial values only. It exists where none of them is negative. */
  state: Record<string, Formula> | null;
  /** Where there is no `state`, the polynomial whose roots give it. */
  condition: Condition | null;
  /** The Jacobian there; only for the disease-free equilibrium. */
  jacobian: Formula[][] | null;
  /** Whether it exists at the present values; `null` if it has neither `state` nor `condition`. */
  exists: boolean | null;
}

/** A part is `null` where there is no closed form, or the algebra exceeds its budget. */
export interface Derivation {
  /** Of parameters and initial values only. */
  r0: Formula | null;
  /** The order of the rows and columns of `F`, `V`, `VInverse` and `K`. */
  infected: string[];
  newInfections: Record<string, Formula> | null;
  F: Formula[][] | null;
  V: Formula[][] | null;
  VInverse: Formula[][] | null;
  K: Formula[][] | null;
  /** The order of the rows and columns of `jacobian`. */
  compartments: string[];
  /** At any state. */
  jacobian: Formula[][] | null;
  /** The disease-free equilibrium, then an endemic one for each strain on its own. */
  equilibria: DerivedEquilibrium[];
  /** Each population: its compartments, a letter for their sum, and the sum of their equations. */
  totals: { members: string[]; latex: string; rate: Formula }[];
  /** Equations between parameters, in LaTeX, that the formulas rely on: a rate that is zero, or two that are equal. */
  assumptions: string[];
  /** If the model has controls and a cost. */
  control: Pontryagin | null;
  warnings: Diagnostic[];
}

export interface Sensitivity {
  /** (∂R0/∂p)(p/R0) for each parameter p; NaN, with a warning, where R0 has no derivative. */
  r0: Record<string, number>;
  warnings: Diagnostic[];
}

export interface IntervalOptions extends Options {
  /** The parameter or initial value to vary. */
  parameter: string;
  /** By default the lower end of its range in the model, or else 0. */
  from?: number;
  /** By default the upper end of its range, or else ten times its value, or else 1. */
  to?: number;
}

export interface Threshold {
  /** The values at which R0 = 1, in rising order. If there is none, a warning says so. */
  values: number[];
  /** For each, whether R0 rises through 1 there. */
  rising: boolean[];
  from: number;
  to: number;
  /** The values that were tried, and R0 at each; NaN where it is not defined. */
  parameter: number[];
  r0: number[];
  /** The least and the greatest finite value among those of R0. */
  least: number;
  greatest: number;
  warnings: Diagnostic[];
}

/** A curve of equilibria that are all stable or all not. The arrays are equally long. */
export interface Branch {
  kind: Equilibrium["kind"];
  /** Whether no eigenvalue has a positive real part. */
  stable: boolean;
  parameter: number[];
  r0: number[];
  state: Record<string, number[]>;
}

export interface SpecialPoint {
  kind: "transcritical" | "fold" | "hopf";
  parameter: number;
  r0: number;
  state: Record<string, number>;
  /** Where the disease-free state loses stability, which way the endemic branch leaves. */
  direction: "forward" | "backward" | null;
}

export interface Bifurcation {
  branches: Branch[];
  /** In rising order of the parameter. */
  points: SpecialPoint[];
  from: number;
  to: number;
  warnings: Diagnostic[];
}
