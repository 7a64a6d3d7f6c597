// Work for the engine as data, apart from whatever runs it: a worker, the page itself, or Node.

import type { Diagnostic } from "#library/types.js";
import type { Calls } from "./calls.js";

export type Call<Name extends keyof Calls = keyof Calls> = {
  [N in Name]: [N, ...Parameters<Calls[N]>];
}[Name];

export type Outcome<Value> =
  { value: Value; error?: undefined } | { value?: undefined; error: Diagnostic };

export type Outcomes<List extends readonly Call[]> = {
  [At in keyof List]: Outcome<ReturnType<Calls[List[At][0]]>>;
};

/** Some calls, and the pure function that makes a result of their outcomes. */
export interface Job<Result> {
  calls: readonly Call[];
  /** Whether each call may have a worker of its own. Otherwise they share one. */
  isParallel?: boolean;
  finish(outcomes: readonly unknown[]): Result;
}

export function job<const List extends readonly Call[], Result>(
  calls: List,
  finish: (outcomes: Outcomes<List>) => Result,
): Job<Result> {
  return { calls, finish: (outcomes) => finish(outcomes as Outcomes<List>) };
}
