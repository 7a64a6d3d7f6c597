// How the positions of a slider map to values.
import { clamp, decadeOf, rounded } from "../shared/numbers.js";

export const POSITIONS = 200;

export interface Track {
  low: number;
  high: number;
  /** 1 for an even track. A higher power gives more of it to the values near `low`. */
  power: number;
}

/** A value within this fraction of a range's low end would be hard to set on an even track. */
const CROWDED_FRACTION = 0.05;
/** The track is then bent to put it this far along. */
const BENT_POSITION = 1 / 3;
/** With no range, a track is cubic and runs to 2³ times the value, which so lies at its middle. */
const FREE_POWER = 3;
/** For a negative value it is even, and runs to this multiple on both sides of zero. */
const NEGATIVE_REACH = 4;
/** It keeps a value that rounding has left just above a round one from going up to the next. */
const ROUNDING_MARGIN = 1e-9;
/** As many as a float is sure to hold. */
const MOST_DIGITS = 15;

/** Up to one significant digit. */
function roundUp(value: number): number {
  const unit = decadeOf(value);
  return rounded(Math.ceil(value / unit - ROUNDING_MARGIN) * unit, 1);
}

/**
 * The track for a value that the model gives as `base`, on which 1.41e-7 is as easy to move as 0.5.
 * `typical` is its top where the base is zero.
 */
export function trackFor(base: number, range: [number, number] | null, typical: number): Track {
  const [low = 0, high = 0] = range ?? [];
  if (low < high) {
    const fraction = (base - low) / (high - low);
    const isCrowded = fraction > 0 && fraction < CROWDED_FRACTION;
    return { low, high, power: isCrowded ? Math.log(fraction) / Math.log(BENT_POSITION) : 1 };
  }

  if (base < 0) {
    const reach = roundUp(-NEGATIVE_REACH * base);
    return { low: -reach, high: reach, power: 1 };
  }
  return { low: 0, high: roundUp(base > 0 ? 2 ** FREE_POWER * base : typical), power: FREE_POWER };
}

export function positionOf({ low, high, power }: Track, value: number): number {
  const fraction = clamp((value - low) / (high - low), 0, 1);
  return Math.round(POSITIONS * fraction ** (1 / power));
}

/** The value with the fewest digits that still belongs to this position. */
export function valueOn(track: Track, position: number): number {
  const { low, high, power } = track;
  if (position <= 0) return low;
  if (position >= POSITIONS) return high;

  const exact = low + (high - low) * (position / POSITIONS) ** power;
  for (let digits = 1; digits <= MOST_DIGITS; digits++) {
    const candidate = rounded(exact, digits);
    if (positionOf(track, candidate) === position) return candidate;
  }
  return exact;
}
