import * as bindings from "#bindings";
import { isDiagnostic } from "#library/calls.js";
import type { Diagnostic, Options, R0, SimulateOptions, Simulation, Stability } from "#library/types.js";

/** A parameter, or a compartment with its initial value. */
export interface Input {
  /** As results spell it. */
  name: string;
  /** As the page shows it. */
  symbol: string;
  /** As a link spells it. */
  ascii: string;
  infected: boolean;
  label: string | null;
  value: number;
  range: [number, number] | null;
  derived: boolean;
}

export interface TimeSpan {
  start: number;
  end: number;
  unit: string | null;
  /** The date of the start, and the days in one unit. */
  date: string | null;
  days: number | null;
}

export interface Description {
  title: string | null;
  time: TimeSpan;
  compartments: Input[];
  parameters: Input[];
  scenarios: string[];
  changes: number[];
}

/** The options and the result of each call that the page makes. */
export interface Calls {
  describe: [Options, Description];
  trace: [SimulateOptions, Simulation];
  r0: [Options, R0];
  stability: [Options, Stability];
}

export type Call<Name extends keyof Calls = keyof Calls> = { [N in Name]: [N, string, Calls[N][0]] }[Name];

export type Outcome<Value> = { value: Value; error?: undefined } | { value?: undefined; error: Diagnostic };

export type Outcomes<List extends readonly Call[]> = { [At in keyof List]: Outcome<Calls[List[At][0]][1]> };

export function diagnose(thrown: unknown): Diagnostic {
  return isDiagnostic(thrown) ? thrown : { code: "internal", message: "", args: { text: String(thrown) } };
}

export function attempt<Value>(work: () => Value): Outcome<Value> {
  try {
    return { value: work() };
  } catch (thrown) {
    return { error: diagnose(thrown) };
  }
}

export function perform(calls: readonly Call[]): Outcome<unknown>[] {
  const { describe, trace, r0, stability } = bindings;
  const table = { describe, trace, r0, stability };
  return calls.map(([name, text, options]) => attempt(() => table[name](text, options)));
}
