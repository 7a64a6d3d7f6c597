// The calls that are made again whenever a slider moves, each on the module that can answer it.

import type { Call, Outcome, Outcomes } from "../shared/job.js";
import { LiveQueue } from "./live-queue.js";
import { FIRST, FULL, needsFull } from "./load.js";
import { WorkerQueue } from "./worker-queue.js";

type Answers = readonly Outcome<unknown>[];

/** One use of `LiveRunner.run`. */
interface Request {
  /** It grows with each request. */
  number: number;
  problem: string;
  calls: readonly Call[];
  /** The calls without the `r0` that may end them, and that call. */
  withoutR0: readonly Call[];
  r0: Call<"r0"> | undefined;
  onDone(outcomes: readonly Partial<Outcome<unknown>>[], isR0Pending: boolean): void;
}

const isUnfetched = ({ error }: Outcome<unknown>): boolean => error?.code === "not-fetched";

/**
 * Asks the first module, and the full one for what the first leaves to it. On the full module R0
 * has a worker of its own, because the R0 of a seasonal model can take far longer than its curves.
 */
export class LiveRunner {
  private readonly first = new LiveQueue(FIRST);
  private readonly full = new LiveQueue(FULL);
  private readonly r0Queue = new WorkerQueue(FULL);
  /** The full module answers for every model, so once it has taken over it is asked at once. */
  private isHandedOver = false;
  /** The problem of which the first module answers all but R0. */
  private seasonalProblem: string | undefined;
  private latestNumber = 0;
  private shown: { request: Request; outcomes: Answers } | undefined;
  private shownR0: { request: Request; outcome: Outcome<unknown> } | undefined;

  /**
   * `problem` stands for what is asked, apart from the values.
   *
   * If the last call is `r0`, the others may not wait for it. `onDone` is then called with
   * `isR0Pending`, and again when R0 is there. Meanwhile its outcome is the latest for the same
   * text, or has neither a value nor an error.
   */
  run<const List extends readonly Call[]>(
    problem: string,
    calls: List,
    onDone: (outcomes: Outcomes<List>, isR0Pending: boolean) => void,
  ): void {
    const last = calls[calls.length - 1];
    const r0 = last?.[0] === "r0" ? last : undefined;
    const withoutR0 = r0 ? calls.slice(0, -1) : calls;
    this.latestNumber += 1;
    const request = { number: this.latestNumber, problem, calls, withoutR0, r0, onDone };
    this.ask(request as Request);
  }

  private ask(request: Request): void {
    if (this.isHandedOver) this.askFull(request);
    else this.askFirst(request);
  }

  private askFirst(request: Request): void {
    const { problem, calls, withoutR0, r0 } = request;
    this.first.run(problem, problem === this.seasonalProblem ? withoutR0 : calls, (outcomes) => {
      const others = outcomes.slice(0, withoutR0.length);
      const r0Outcome = outcomes[withoutR0.length];
      if (others.some(needsFull)) {
        if (request.number === this.latestNumber) this.askFull(request);
      } else if (r0 && (!r0Outcome || needsFull(r0Outcome))) {
        this.seasonalProblem = problem;
        this.askR0(request);
        this.show(request, others);
      } else {
        this.show(request, outcomes);
      }
    });
  }

  private askFull(request: Request): void {
    this.full.run(request.problem, request.withoutR0, (outcomes) => {
      this.isHandedOver = !outcomes.some(isUnfetched);
      // Without the module on the page, the worker simply goes on answering.
      if (this.isHandedOver) FULL.startOnPage().catch(() => undefined);
      else this.retryWhenOnline(request);
      this.show(request, outcomes);
    });
    this.askR0(request);
  }

  private async askR0(request: Request): Promise<void> {
    const [outcome] = (request.r0 && (await this.r0Queue.run([request.r0]))) ?? [];
    if (!outcome) return;
    if (isUnfetched(outcome)) this.retryWhenOnline(request);
    this.shownR0 = { request, outcome };
    if (this.shown && this.shown.outcomes.length < this.shown.request.calls.length) {
      this.show(this.shown.request, this.shown.outcomes);
    }
  }

  /** Any newer request tries the fetch again too. */
  private retryWhenOnline(request: Request): void {
    const retry = (): void => {
      if (request.number !== this.latestNumber) return;
      this.latestNumber += 1;
      this.ask({ ...request, number: this.latestNumber });
    };
    addEventListener("online", retry, { once: true });
  }

  private show(request: Request, outcomes: Answers): void {
    // The two modules answer in any order.
    if (this.shown && request.number < this.shown.request.number) return;
    this.shown = { request, outcomes };

    if (outcomes.length === request.calls.length) {
      request.onDone(outcomes, false);
      return;
    }
    const isSameText = this.shownR0?.request.r0?.[1] === request.r0?.[1];
    const r0 = isSameText ? this.shownR0?.outcome : undefined;
    request.onDone([...outcomes, r0 ?? {}], this.shownR0?.request !== request);
  }
}
