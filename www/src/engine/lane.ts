import {
  attempt,
  type Bindings,
  type Call,
  diagnose,
  type Outcome,
  type Outcomes,
  perform,
} from "./protocol.js";

/** One build of the engine. */
export interface Engine {
  module(): Promise<WebAssembly.Module>;
  worker: string;
  /** For doing the work on the page, where workers are denied. */
  bindings(): Promise<Bindings>;
}

/** How long a job may hold up a newer one before its worker is stopped, in milliseconds. */
const PATIENCE = 500;

interface Job {
  calls: readonly Call[];
  finish(outcomes: Outcome<unknown>[] | undefined): void;
}

/** A worker that runs one job at a time, and of the jobs that wait keeps only the latest. */
export class Lane {
  private worker: Worker | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private timer: number | undefined;
  private isOverdue = false;
  /** Where workers are denied, the page does the work itself. */
  private isInline = false;

  constructor(
    private readonly engine: Engine,
    private readonly onProgress?: (share: number) => void,
  ) {}

  /** The outcome of each call; or nothing, if a newer job took this one's place. */
  run<const List extends readonly Call[]>(calls: List): Promise<Outcomes<List> | undefined> {
    return new Promise((resolve) => {
      this.waiting?.finish(undefined);
      this.waiting = {
        calls,
        finish: (outcomes) => resolve(outcomes as Outcomes<List> | undefined),
      };
      this.advance();
    });
  }

  private advance(): void {
    if (!this.waiting || (this.running && !this.isOverdue)) return;
    if (this.running) {
      this.dismiss();
      this.running.finish(undefined);
    }
    this.running = this.waiting;
    this.waiting = undefined;
    this.isOverdue = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.isOverdue = !this.isInline;
      this.advance();
    }, PATIENCE);
    this.send(this.running);
  }

  /** Drops every job, and the worker with them. */
  cancel(): void {
    this.dismiss();
    for (const job of [this.running, this.waiting]) job?.finish(undefined);
    this.running = undefined;
    this.waiting = undefined;
  }

  private async send(job: Job): Promise<void> {
    try {
      const module = await this.engine.module();
      if (job !== this.running) return;
      this.isInline ||=
        attempt(() => (this.worker ?? this.hire(module)).postMessage(job.calls)).error !==
        undefined;
      if (!this.isInline) return;
      const bindings = await this.engine.bindings();
      bindings.initSync({ module });
      await new Promise((resolve) => setTimeout(resolve));
      const outcomes = job === this.running && (await perform(bindings, job.calls));
      if (outcomes && job === this.running) this.complete(outcomes);
    } catch (thrown) {
      if (job === this.running) this.complete(job.calls.map(() => ({ error: diagnose(thrown) })));
    }
  }

  private hire(module: WebAssembly.Module): Worker {
    const worker = new Worker(new URL(this.engine.worker, import.meta.url));
    worker.onmessage = ({ data }: MessageEvent<Outcome<unknown>[] | number>) =>
      typeof data === "number" ? this.onProgress?.(data) : this.complete(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.dismiss();
      this.isInline = true;
      this.isOverdue = false;
      if (this.running) this.send(this.running);
    };
    worker.postMessage(module);
    this.worker = worker;
    return worker;
  }

  private dismiss(): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
  }

  private complete(outcomes: Outcome<unknown>[]): void {
    // A module that has trapped, as it would on running out of memory, is not used again.
    if (outcomes.some(({ error }) => error?.code === "internal")) this.dismiss();
    this.running?.finish(outcomes);
    this.running = undefined;
    this.advance();
  }
}
