// One worker, and the jobs that wait for it.
import type { Call, Outcome, Outcomes } from "../shared/job.js";
import type { Bindings } from "./protocol.js";
import { attempt, diagnose, perform } from "./protocol.js";

/** One build of the engine. */
export interface Engine {
  module(): Promise<WebAssembly.Module>;
  worker: string;
  /** Readies it on the page itself: for quick calls, and for all where workers are denied. */
  startOnPage(): Promise<Bindings>;
  /** Its calls on the page, once it is ready there. */
  onPage?: Bindings;
}

/**
 * How long a job may hold up a newer one before its worker is stopped. A new worker must start its
 * module and read the model again, so for a short job it is quicker to wait.
 */
const OVERDUE_AFTER_MS = 500;

interface QueuedJob {
  calls: readonly Call[];
  finish(outcomes: Outcome<unknown>[] | undefined): void;
}

/** A worker that runs one job at a time, and of the jobs that wait keeps only the latest. */
export class WorkerQueue {
  private worker: Worker | undefined;
  private running: QueuedJob | undefined;
  private waiting: QueuedJob | undefined;
  private timer: number | undefined;
  private isOverdue = false;
  /** Where workers are denied, the page does the work itself. */
  private isInline = false;

  constructor(
    private readonly engine: Engine,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  /** The outcome of each call; or nothing, if a newer job took this one's place. */
  run<const List extends readonly Call[]>(calls: List): Promise<Outcomes<List> | undefined> {
    return new Promise((resolve) => {
      this.waiting?.finish(undefined);
      this.waiting = {
        calls,
        finish: (outcomes) => resolve(outcomes as Outcomes<List> | undefined),
      };
      this.startNext();
    });
  }

  /** Drops every job, and the worker with them. */
  cancel(): void {
    this.terminate();
    this.running?.finish(undefined);
    this.waiting?.finish(undefined);
    this.running = undefined;
    this.waiting = undefined;
  }

  private startNext(): void {
    if (!this.waiting || (this.running && !this.isOverdue)) return;
    if (this.running) {
      this.terminate();
      this.running.finish(undefined);
    }

    this.running = this.waiting;
    this.waiting = undefined;
    this.isOverdue = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.isOverdue = !this.isInline;
      this.startNext();
    }, OVERDUE_AFTER_MS);
    this.send(this.running);
  }

  private async send(job: QueuedJob): Promise<void> {
    try {
      const module = await this.engine.module();
      if (job !== this.running) return;

      if (!this.isInline) {
        const { error } = attempt(() => (this.worker ?? this.spawn(module)).postMessage(job.calls));
        this.isInline = error !== undefined;
      }
      if (this.isInline) await this.runInline(job);
    } catch (thrown) {
      if (job === this.running) this.complete(job.calls.map(() => ({ error: diagnose(thrown) })));
    }
  }

  private async runInline(job: QueuedJob): Promise<void> {
    const bindings = await this.engine.startOnPage();
    // The page gets a turn first, to show that it is busy.
    await new Promise((resolve) => setTimeout(resolve));
    if (job !== this.running) return;

    const outcomes = await perform(bindings, job.calls);
    if (job === this.running) this.complete(outcomes);
  }

  private spawn(module: WebAssembly.Module): Worker {
    const worker = new Worker(new URL(this.engine.worker, import.meta.url));
    worker.onmessage = ({ data }: MessageEvent<Outcome<unknown>[] | number>) => {
      if (typeof data === "number") this.onProgress?.(data);
      else this.complete(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.terminate();
      this.isInline = true;
      this.isOverdue = false;
      if (this.running) this.send(this.running);
    };

    worker.postMessage(module);
    this.worker = worker;
    return worker;
  }

  private terminate(): void {
    if (!this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
  }

  private complete(outcomes: Outcome<unknown>[]): void {
    // A module that has trapped, as it would on running out of memory, is not used again.
    if (outcomes.some(({ error }) => error?.code === "internal")) this.terminate();
    this.running?.finish(outcomes);
    this.running = undefined;
    this.startNext();
  }
}
