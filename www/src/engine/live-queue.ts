// The same calls again and again on one build of the engine: in a worker, or if quick on the page.

import type { Call, Outcome } from "../shared/job.js";
import { callNow } from "./protocol.js";
import type { Engine } from "./worker-queue.js";
import { WorkerQueue } from "./worker-queue.js";

/** A job that takes less than this, about a frame, is done on the page the next time. */
const FAST_MS = 20;
/**
 * New values can make a fast model slow. The page then leaves it to the worker after so many steps.
 */
const MOST_STEPS = 2000;
/** The errors with which a run ends when it has used up those steps. */
const OUT_OF_STEPS = ["too-many-steps", "switch-chatters"];

/** The outcomes of the calls, unless the page lacks the engine or a run needs too many steps. */
function runOnPage({ onPage }: Engine, calls: readonly Call[]): Outcome<unknown>[] | undefined {
  if (!onPage) return undefined;
  const outcomes = calls.map((call) =>
    callNow(onPage, call[0] === "trace" ? ["trace", call[1], call[2], MOST_STEPS] : call),
  );
  const isCutShort = outcomes.some(({ error }) => error && OUT_OF_STEPS.includes(error.code));
  return isCutShort ? undefined : outcomes;
}

/**
 * Makes the same calls again and again, with other values. Once they have proved fast, they are
 * made on the page itself, so that the answer is drawn in the very frame in which a slider moved.
 */
export class LiveQueue {
  private readonly queue: WorkerQueue;
  /** The last `problem`, if it was fast and nothing newer is under way. */
  private fastProblem: string | undefined;
  private latestRun = 0;

  constructor(private readonly engine: Engine) {
    this.queue = new WorkerQueue(engine);
  }

  /** `problem` stands for what is asked, apart from the values. */
  run(
    problem: string,
    calls: readonly Call[],
    onDone: (outcomes: readonly Outcome<unknown>[]) => void,
  ): void {
    const start = performance.now();
    const wasFast = problem === this.fastProblem;
    this.fastProblem = undefined;
    this.latestRun += 1;
    const thisRun = this.latestRun;

    const finish = (outcomes: readonly Outcome<unknown>[] | undefined): void => {
      if (!outcomes) return;
      const isFast = performance.now() - start < FAST_MS;
      if (isFast && thisRun === this.latestRun) this.fastProblem = problem;
      onDone(outcomes);
    };

    const outcomes = wasFast ? runOnPage(this.engine, calls) : undefined;
    if (outcomes) finish(outcomes);
    else this.queue.run(calls).then(finish);
  }
}
