// How the positions of a slider map to values.

export const POSITIONS = 200;

export interface Track {
  low: number;
  high: number;
  /** 1 for an even track. A higher power gives more of it to the values near `low`. */
  power: number;
}

function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return Number((Math.ceil(value / unit - 1e-9) * unit).toPrecision(1));
}

/**
 * The track for a value that the model gives as `base`. Without a range it runs from zero to about eight times the
 * base, which then lies near the middle; so 1.41e-7 is as easy to move as 0.5. `typical` serves where the base is zero.
 */
export function trackFor(base: number, range: [number, number] | null, typical: number): Track {
  if (range && range[0] < range[1]) {
    const share = (base - range[0]) / (range[1] - range[0]);
    const power = share > 0 && share < 0.05 ? Math.log(share) / Math.log(1 / 3) : 1;
    return { low: range[0], high: range[1], power };
  }
  if (base < 0) return { low: -roundUp(-4 * base), high: roundUp(-4 * base), power: 1 };
  return { low: 0, high: roundUp(base > 0 ? 8 * base : typical), power: 3 };
}

export function positionOf({ low, high, power }: Track, value: number): number {
  return Math.round(
    POSITIONS * Math.min(1, Math.max(0, (value - low) / (high - low))) ** (1 / power),
  );
}

/** The value with the fewest digits that still belongs to this position. */
export function valueOn(track: Track, position: number): number {
  if (position <= 0 || position >= POSITIONS) return position <= 0 ? track.low : track.high;
  const exact = track.low + (track.high - track.low) * (position / POSITIONS) ** track.power;
  const candidates = Array.from({ length: 15 }, (_, digits) =>
    Number(exact.toPrecision(digits + 1)),
  );
  return candidates.find((value) => positionOf(track, value) === position) ?? exact;
}
