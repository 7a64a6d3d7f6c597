import { describe, r0, stability, trace } from "#bindings";
import { Lane } from "./lane.js";
import { FIRST } from "./load.js";
import { attempt, type Bindings, type Call, type Outcome, type Outcomes } from "./protocol.js";

/** A job that was done within so many milliseconds is done on the page the next time. */
const LIGHT = 20;
/** New values can make a light model heavy. The page then leaves it to the worker after so many steps. */
const MOST_STEPS = 2000;
const OWN: Omit<Bindings, "initSync"> = {
  describe,
  r0,
  stability,
  trace: (text: string, options: object) => trace(text, options, MOST_STEPS),
};

/**
 * Answers the same calls again and again, with other values. Once they have proved light, they are made on the page
 * itself, so that the answer is drawn in the very frame in which a slider moved.
 */
export class Follower {
  private readonly lane = new Lane(FIRST);
  /** What was last asked, apart from the values, if it was light and nothing newer is under way. */
  private light: string | undefined;
  private count = 0;

  run<const List extends readonly Call[]>(
    context: string,
    calls: List,
    take: (outcomes: Outcomes<List>) => void,
  ): void {
    const [start, number, isLight] = [performance.now(), ++this.count, context === this.light];
    const finish = (outcomes: Outcomes<List>): void => {
      if (number === this.count && performance.now() - start < LIGHT) this.light = context;
      take(outcomes);
    };
    this.light = undefined;
    const make = ([name, ...args]: Call): Outcome<unknown> =>
      attempt(() => OWN[name]?.(...(args as unknown[] as never[])));
    const own = isLight ? calls.map(make) : undefined;
    if (
      own?.every(
        ({ error }) => error?.code !== "too-many-steps" && error?.code !== "switch-chatters",
      )
    )
      finish(own as Outcomes<List>);
    else this.lane.run(calls).then((outcomes) => outcomes && finish(outcomes));
  }
}
