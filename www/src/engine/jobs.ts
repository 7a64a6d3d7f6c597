// Running a job on the full engine, from a component or just once.

import type { Signal } from "@preact/signals";
import { useSignal } from "@preact/signals";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Call, Job, Outcomes } from "../shared/job.js";
import { job } from "../shared/job.js";
import { FULL, needsFull } from "./load.js";
import { WorkerPool } from "./worker-pool.js";
import type { Engine } from "./worker-queue.js";

/** What the first module leaves to the full one is asked of that. */
export async function runJob<Result>(wanted: Job<Result>, engine: Engine = FULL): Promise<Result> {
  if (wanted.calls.length === 0) return wanted.finish([]);

  const pool = new WorkerPool(engine);
  const outcomes = await pool.run(wanted);
  pool.cancel();
  if (engine !== FULL && outcomes?.some(needsFull)) return runJob(wanted, FULL);
  return wanted.finish(outcomes ?? []);
}

/** The outcomes of some calls, on a worker of their own. */
export function runCalls<const List extends readonly Call[]>(
  calls: List,
  engine: Engine = FULL,
): Promise<Outcomes<List>> {
  const wanted = job(calls, (outcomes) => outcomes);
  return runJob(wanted, engine);
}

export interface JobStatus<Result> {
  /** That of the latest job that has finished. */
  result: Result | undefined;
  /** Whether a newer job is under way. */
  isBusy: boolean;
  progress: Signal<number>;
}

interface Finished<Result> {
  key: string;
  job: Job<Result>;
  outcomes: readonly unknown[];
}

/**
 * Follows a job. The calls are made again only when they change. `finish` runs again whenever one
 * of the `dependencies` changes, such as the language. With no job, whatever is running is stopped.
 */
export function useJob<Result>(
  wanted: Job<Result> | undefined,
  ...dependencies: unknown[]
): JobStatus<Result> {
  const progress = useSignal(0);
  const setProgress = (fraction: number): void => {
    progress.value = fraction;
  };
  const pool = useMemo(() => new WorkerPool(FULL, setProgress), []);
  const [finished, setFinished] = useState<Finished<Result>>();
  const key = JSON.stringify(wanted?.calls ?? null);

  useEffect(() => () => pool.cancel(), [pool]);
  useEffect(() => {
    setProgress(0);
    if (!wanted) return pool.cancel();
    pool.run(wanted).then((outcomes) => {
      if (outcomes) setFinished({ key, job: wanted, outcomes });
    });
  }, [key]);

  const isCurrent = finished?.key === key;
  const result = useMemo(() => {
    if (!wanted || !finished) return undefined;
    return (isCurrent ? wanted : finished.job).finish(finished.outcomes);
  }, [finished, !wanted, ...dependencies]);
  return { result, isBusy: wanted !== undefined && !isCurrent, progress };
}
