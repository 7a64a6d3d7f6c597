// The calls that are made again whenever a slider moves.

import { describe, r0, stability, trace } from "#bindings";
import type { Call, Outcome, Outcomes } from "../shared/job.js";
import { FIRST } from "./load.js";
import type { Bindings } from "./protocol.js";
import { attempt } from "./protocol.js";
import { WorkerQueue } from "./worker-queue.js";

/** A job that takes less than this, about a frame, is done on the page the next time. */
const FAST_MS = 20;
/**
 * New values can make a fast model slow. The page then leaves it to the worker after so many steps.
 */
const MOST_STEPS = 2000;
/** The errors with which a run ends when it has used up those steps. */
const OUT_OF_STEPS = ["too-many-steps", "switch-chatters"];

const ON_PAGE: Omit<Bindings, "initSync"> = {
  describe,
  r0,
  stability,
  trace: (text: string, options: object) => trace(text, options, MOST_STEPS),
};

/** The outcomes of the calls, unless a run needs too many steps for the page. */
function runOnPage(calls: readonly Call[]): Outcome<unknown>[] | undefined {
  const outcomes = calls.map(([name, ...args]) =>
    attempt(() => ON_PAGE[name]?.(...(args as unknown[] as never[]))),
  );
  const isCutShort = outcomes.some(({ error }) => error && OUT_OF_STEPS.includes(error.code));
  return isCutShort ? undefined : outcomes;
}

/**
 * Makes the same calls again and again, with other values. Once they have proved fast, they are
 * made on the page itself, so that the answer is drawn in the very frame in which a slider moved.
 */
export class LiveRunner {
  private readonly queue = new WorkerQueue(FIRST);
  /** The last `problem`, if it was fast and nothing newer is under way. */
  private fastProblem: string | undefined;
  private latestRun = 0;

  /** `problem` stands for what is asked, apart from the values. */
  run<const List extends readonly Call[]>(
    problem: string,
    calls: List,
    onDone: (outcomes: Outcomes<List>) => void,
  ): void {
    const start = performance.now();
    const wasFast = problem === this.fastProblem;
    this.fastProblem = undefined;
    this.latestRun += 1;
    const thisRun = this.latestRun;

    const finish = (outcomes: Outcomes<List> | undefined): void => {
      if (!outcomes) return;
      const isFast = performance.now() - start < FAST_MS;
      if (isFast && thisRun === this.latestRun) this.fastProblem = problem;
      onDone(outcomes);
    };

    const outcomes = wasFast ? runOnPage(calls) : undefined;
    if (outcomes) finish(outcomes as Outcomes<List>);
    else this.queue.run(calls).then(finish);
  }
}
