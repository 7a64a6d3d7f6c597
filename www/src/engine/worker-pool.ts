// Several workers that share one job.
import type { Job, Outcome } from "../shared/job.js";
import { sumOf } from "../shared/lists.js";
import type { Engine } from "./worker-queue.js";
import { WorkerQueue } from "./worker-queue.js";

/** Each worker has its own memory, so a phone's eight cores are not all used. */
export const POOL_SIZE = Math.min(4, navigator.hardwareConcurrency || 1);

/**
 * Workers of one engine, spawned as they are needed. Like a queue, it keeps only the latest job.
 */
export class WorkerPool {
  private readonly queues: WorkerQueue[] = [];
  /** The fraction of its work that each worker has done. */
  private progress: number[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  /** The outcome of each call; or nothing, if a newer job took this one's place. */
  async run({ calls, isParallel }: Job<unknown>): Promise<Outcome<unknown>[] | undefined> {
    const batches = isParallel ? calls.map((call) => [call]) : [calls];
    this.progress = batches.map(() => 0);

    const parts = await Promise.all(batches.map((calls, index) => this.queue(index).run(calls)));
    return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
  }

  cancel(): void {
    for (const queue of this.queues) queue.cancel();
  }

  private queue(index: number): WorkerQueue {
    this.queues[index] ??= new WorkerQueue(this.engine, (fraction) => {
      this.progress[index] = fraction;
      this.onProgress?.(sumOf(this.progress) / this.progress.length);
    });
    return this.queues[index];
  }
}
