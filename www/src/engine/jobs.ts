// Asking the full engine for something, from a component or just once.
import { type Signal, useSignal } from "@preact/signals";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Crew, type Work } from "./crew.js";
import type { Engine } from "./lane.js";
import { FULL } from "./load.js";
import type { Call, Outcomes } from "./protocol.js";

/** The outcomes of some calls, on a worker of their own. */
export function ask<const List extends readonly Call[]>(
  calls: List,
  engine: Engine = FULL,
): Promise<Outcomes<List>> {
  return complete(
    job(calls, (outcomes) => outcomes),
    engine,
  );
}

/** Some calls, and what to make of their outcomes. */
export interface Job<Result> extends Work {
  finish(outcomes: readonly unknown[]): Result;
}

export function job<const List extends readonly Call[], Result>(
  calls: List,
  finish: (outcomes: Outcomes<List>) => Result,
): Job<Result> {
  return { calls, finish: (outcomes) => finish(outcomes as Outcomes<List>) };
}

export async function complete<Result>(
  wanted: Job<Result>,
  engine: Engine = FULL,
): Promise<Result> {
  const crew = new Crew(engine);
  const outcomes = await crew.run(wanted);
  crew.cancel();
  return wanted.finish(outcomes ?? []);
}

/**
 * The result of the latest job that has finished, and whether a newer one is under way. The calls are made again only
 * when they change; `finish` runs again whenever `context` does, as for a change of language. With no job,
 * whatever is running is stopped.
 */
export function useJob<Result>(
  wanted: Job<Result> | undefined,
  ...context: unknown[]
): [Result | undefined, busy: boolean, progress: Signal<number>] {
  const progress = useSignal(0);
  const crew = useMemo(
    () =>
      new Crew(FULL, (share) => {
        progress.value = share;
      }),
    [],
  );
  const [done, setDone] = useState<{
    key: string;
    job: Job<Result>;
    outcomes: readonly unknown[];
  }>();
  const key = JSON.stringify(wanted?.calls ?? null);
  useEffect(() => () => crew.cancel(), [crew]);
  useEffect(() => {
    progress.value = 0;
    if (wanted)
      crew.run(wanted).then((outcomes) => outcomes && setDone({ key, job: wanted, outcomes }));
    else crew.cancel();
  }, [key]);
  const isCurrent = done?.key === key;
  const result = useMemo(
    () => wanted && done && (isCurrent ? wanted : done.job).finish(done.outcomes),
    [done, !wanted, ...context],
  );
  return [result, wanted !== undefined && !isCurrent, progress];
}
