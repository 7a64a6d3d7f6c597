// The library: the public functions, each of which passes its arguments to a binding.
import load, * as bindings from "#bindings/full";
import { guarded, raise } from "./calls.js";
import type { ControlOptions, OptimalControl } from "./control-types.js";
import type { Fit, FitOptions, Sweep, SweepOptions, Table, TableOptions } from "./data-types.js";
import { WabahError } from "./error.js";
import type {
  Bifurcation,
  Derivation,
  IntervalOptions,
  Sensitivity,
  SensitivityOptions,
  Threshold,
  ThresholdOptions,
} from "./study-types.js";
import { tableFrom } from "./table.js";
import type { Options, R0, SimulateOptions, Simulation, Stability } from "./types.js";

export type * from "./control-types.js";
export type * from "./data-types.js";
export type * from "./study-types.js";
export type * from "./types.js";
export { WabahError };

/** Where the WebAssembly module is, or the module itself. */
export type WasmSource = string | URL | Response | BufferSource | WebAssembly.Module;

interface NodeGlobals {
  process?: { getBuiltinModule?(name: "node:fs"): { readFileSync(path: URL): BufferSource } };
}

let loading: Promise<void> | undefined;
let isLoaded = false;

async function start(source: WasmSource): Promise<void> {
  // Node cannot fetch a file. Asking for its module this way keeps bundlers for the web from
  // looking for it.
  const files = (globalThis as NodeGlobals).process?.getBuiltinModule?.("node:fs");
  const isFile = source instanceof URL && source.protocol === "file:";
  await load({ module_or_path: files && isFile ? files.readFileSync(source) : source });
  isLoaded = true;
}

/**
 * Loads the WebAssembly module, by default from beside this file. Await it once before any other
 * call.
 */
export default function init(source?: WasmSource): Promise<void> {
  loading ??= start(source ?? new URL("./wabah-wasm_bg.wasm", import.meta.url)).catch(
    (error: unknown) => {
      // The caller may try again.
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

function requireLoaded(): void {
  if (isLoaded) return;
  throw new WabahError({
    code: "not-loaded",
    message: "Wabah is not loaded yet. Await init() first.",
    args: {},
  });
}

function call<Result>(
  binding: (text: string, options: unknown) => Result,
  text: string,
  options: unknown,
): Result {
  requireLoaded();
  return guarded(() => binding(text, options));
}

/** Solves the equations of a model. */
export function simulate(text: string, options?: SimulateOptions): Simulation {
  return call(bindings.simulate, text, options);
}

/** The basic reproduction number, by the next-generation matrix. */
export function r0(text: string, options?: Options): R0 {
  return call(bindings.r0, text, options);
}

/** Every non-negative equilibrium, with its eigenvalues, Routh table and verdict. */
export function stability(text: string, options?: Options): Stability {
  return call(bindings.stability, text, options);
}

/** R0, the equilibria and the Jacobian in closed form, each checked against the numerical ones. */
export function derive(text: string, options?: Options): Derivation {
  return call(bindings.derive, text, options);
}

/** The normalised sensitivity indices of R0. */
export function sensitivity(text: string, options?: SensitivityOptions): Sensitivity {
  return call(bindings.sensitivity, text, options);
}

/** The values of one parameter at which R0 = 1. */
export function threshold(text: string, options: ThresholdOptions): Threshold {
  return call(bindings.threshold, text, options);
}

/** The equilibria against one parameter, with the points at which they change. */
export function bifurcation(text: string, options: IntervalOptions): Bifurcation {
  return call(bindings.bifurcation, text, options);
}

/** Solves a model once for each index of the varied values. */
export function sweep(text: string, options: SweepOptions): Sweep {
  return call(bindings.sweep, text, options);
}

/** Estimates parameters and initial values from data, and measures the error. */
export function fit(text: string, options: FitOptions): Fit {
  return call(bindings.fit, text, options);
}

/** The controls that minimise a model's cost. If the search does not converge, it throws. */
export function optimalControl(text: string, options?: ControlOptions): OptimalControl {
  return call(bindings.optimalControl, text, options);
}

/** Reads a CSV, TSV, space-separated or xlsx file. */
export async function readTable(
  bytes: Uint8Array | ArrayBuffer | string,
  options?: TableOptions,
): Promise<Table> {
  requireLoaded();
  return tableFrom(bytes, options).catch(raise);
}
