import { type Engine, Lane } from "./lane.js";
import type { Call, Outcome } from "./protocol.js";

/** How many workers a job may keep busy. Each has its own memory, so a phone's eight cores are not all used. */
export const CREW_SIZE = Math.min(4, navigator.hardwareConcurrency || 1);

export interface Work {
  calls: readonly Call[];
  /** Whether each call gets a worker of its own. Otherwise they share one. */
  isParallel?: boolean;
}

/** Workers of one engine, hired as they are needed. Like a lane, it keeps only the latest job. */
export class Crew {
  private readonly lanes: Lane[] = [];
  private shares: number[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly onProgress?: (share: number) => void,
  ) {}

  /** The outcome of each call; or nothing, if a newer job took this one's place. */
  async run({ calls, isParallel }: Work): Promise<Outcome<unknown>[] | undefined> {
    const lists = isParallel ? calls.map((call) => [call]) : [calls];
    this.shares = lists.map(() => 0);
    const parts = await Promise.all(lists.map((list, at) => this.lane(at).run(list)));
    return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
  }

  cancel(): void {
    for (const lane of this.lanes) lane.cancel();
  }

  private lane(at: number): Lane {
    this.lanes[at] ??= new Lane(this.engine, (share) => {
      this.shares[at] = share;
      this.onProgress?.(this.shares.reduce((sum, one) => sum + one, 0) / this.shares.length);
    });
    return this.lanes[at];
  }
}
