// How a chart marks the times of a run's events.

import type { Simulation } from "#library/types.js";
import type { Rule } from "../../shared/chart-spec.js";
import { lastOf } from "../../shared/lists.js";
import type { Description } from "../../shared/results.js";

interface Marked {
  description: Description;
  run: Simulation;
}

/** More lines across the plot than this would bury the curves, so they become ticks at its top. */
const MOST_LINES = 12;
/** Ticks that are closer than the run's length over this would merge into a bar. */
const MOST_TICKS = 200;

function eventTimes({ events }: Simulation): number[] {
  return [...new Set(events.map(({ time }) => time))];
}

export function hasLinePerEvent({ run }: Marked): boolean {
  return eventTimes(run).length <= MOST_LINES;
}

export function eventRules({ description, run }: Marked): Rule[] {
  const times = eventTimes(run);
  if (times.length <= MOST_LINES) return times.map((x) => ({ x }));

  // A few timed changes, such as the interventions, keep their lines among many pulses.
  const { changes, time } = description;
  const rules: Rule[] = changes.length <= MOST_LINES ? changes.map((x) => ({ x })) : [];
  const leastGap = ((lastOf(run.t) ?? 0) - time.start) / MOST_TICKS;
  let previous = -Infinity;
  for (const tick of times) {
    if (tick - previous < leastGap) continue;
    rules.push({ tick });
    previous = tick;
  }
  return rules;
}
