import type { ControlOptions, OptimalControl } from "./control-types.js";
import type { Fit, FitOptions, Sweep, SweepOptions, Table, TableOptions } from "./data-types.js";
import { WabahError } from "./error.js";
import type { Bifurcation, Derivation, IntervalOptions, Sensitivity, Threshold } from "./study-types.js";
import type { Options, R0, SimulateOptions, Simulation, Stability } from "./types.js";
export type * from "./control-types.js";
export type * from "./data-types.js";
export type * from "./study-types.js";
export type * from "./types.js";
export { WabahError };
/** Where the WebAssembly module is, or the module itself. */
export type WasmSource = string | URL | Response | BufferSource | WebAssembly.Module;
/** Loads the WebAssembly module, by default from beside this file. Await it once before any other call. */
export default function init(source?: WasmSource): Promise<void>;
/** Solves the equations of a model. */
export declare function simulate(text: string, options?: SimulateOptions): Simulation;
/** The basic reproduction number, by the next-generation matrix. */
export declare function r0(text: string, options?: Options): R0;
/** Every non-negative equilibrium, with its eigenvalues, Routh table and verdict. */
export declare function stability(text: string, options?: Options): Stability;
/** R0, the equilibria and the Jacobian in closed form, each checked against the numerical engine. */
export declare function derive(text: string, options?: Options): Derivation;
/** The normalised sensitivity indices of R0. */
export declare function sensitivity(text: string, options?: Options): Sensitivity;
/** The values of one parameter at which R0 = 1. */
export declare function threshold(text: string, options: IntervalOptions): Threshold;
/** The equilibria against one parameter, with the points at which they change. */
export declare function bifurcation(text: string, options: IntervalOptions): Bifurcation;
/** Solves a model once for each index of the varied values. */
export declare function sweep(text: string, options: SweepOptions): Sweep;
/** Estimates parameters and initial values from data, and measures the error. */
export declare function fit(text: string, options: FitOptions): Fit;
/** The controls that minimise a model's cost. If the search does not converge, it throws. */
export declare function optimalControl(text: string, options?: ControlOptions): OptimalControl;
/** Reads a CSV, TSV, space-separated or xlsx file. */
export declare function readTable(bytes: Uint8Array | ArrayBuffer | string, options?: TableOptions): Promise<Table>;
