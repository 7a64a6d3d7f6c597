// The tracks of a model's sliders. They follow the model's own values, so that they hold still
// while a slider moves.

import { sumOf } from "../shared/lists.js";
import type { KeyedInput } from "../shared/names.js";
import type { Description } from "../shared/results.js";
import { results } from "../state/results.js";
import type { Track } from "./track.js";
import { trackFor } from "./track.js";

export interface Tracks {
  /** The input's value under the scenario alone. */
  baseOf(input: KeyedInput): number;
  trackOf(input: KeyedInput): Track;
}

export function tracksOf(model: Description): Tracks {
  const { parameters, compartments } = results.value?.base.value ?? model;
  const values = new Map([...parameters, ...compartments].map(({ name, value }) => [name, value]));
  const population = sumOf(compartments.map(({ value }) => value));

  const baseOf = ({ name }: KeyedInput): number => values.get(name) ?? 0;
  const trackOf = (input: KeyedInput): Track =>
    trackFor(baseOf(input), input.range, (input.isInitial && population) || 1);
  return { baseOf, trackOf };
}
