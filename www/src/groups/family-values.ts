// Several members of a family under one slider.

import { sumOf } from "../shared/lists.js";
import { rounded } from "../shared/numbers.js";

export interface Member {
  key: string;
  /** Its value in the model, and with the sliders' values. */
  base: number;
  value: number;
}

/** Enough for any model's values, and few enough to keep a link short. */
const SCALED_DIGITS = 6;
/** The factor is read back from the rounded values, so its last digits mean nothing. */
const FACTOR_DIGITS = 4;
/** A member that is this near its share of the whole has not been set on its own. */
const PROPORTION_TOLERANCE = 1e-4;

/** Members that the model gives one value are given another. Any others are scaled. */
export function areAlike(members: readonly Member[]): boolean {
  return members.every(({ base }) => base === members[0]?.base);
}

/** The multiple of the model's values that is nearest to the present ones. */
function nearestFactor(members: readonly Member[]): number {
  const products = members.map(({ base, value }) => base * value);
  return sumOf(products) / sumOf(members.map(({ base }) => base * base));
}

export function factorOf(members: readonly Member[]): number {
  return rounded(nearestFactor(members), FACTOR_DIGITS);
}

/** The value of each member at this factor. One that was set on its own keeps its proportion. */
export function scaledTo(members: readonly Member[], factor: number): [string, number][] {
  const present = nearestFactor(members);
  return members.map(({ key, base, value }) => {
    const own = present === 0 ? base : value / present;
    const isInProportion = Math.abs(own - base) <= PROPORTION_TOLERANCE * Math.abs(base);
    return [key, rounded(factor * (isInProportion ? base : own), SCALED_DIGITS)];
  });
}
