// The peak of a sum of compartments. The engine locates each compartment's own, but a sum peaks at
// another time, between two rows of the run.

export interface Peak {
  time: number;
  height: number;
}

/**
 * Along a smooth curve the curvature differs by less than this factor from one row to the next. At
 * a kink or a jump it differs by far more, and the row there is itself the peak.
 */
const MOST_CURVATURE_RATIO = 2;

/** The highest row, or where the curve is smooth the vertex of the parabola through it. */
export function peakOf(times: ArrayLike<number>, values: ArrayLike<number>): Peak {
  const timeAt = (row: number): number => times[row] ?? Number.NaN;
  const valueAt = (row: number): number => values[row] ?? Number.NaN;
  // Newton's divided differences, over the rows from `row` on.
  const slope = (row: number): number =>
    (valueAt(row + 1) - valueAt(row)) / (timeAt(row + 1) - timeAt(row));
  const curvature = (row: number): number =>
    (slope(row + 1) - slope(row)) / (timeAt(row + 2) - timeAt(row));

  let top = 0;
  for (let row = 1; row < values.length; row++) {
    if (valueAt(row) > valueAt(top)) top = row;
  }

  const before = top - 1;
  const isSmooth = [before - 1, before + 1].every((row) => {
    const ratio = curvature(row) / curvature(before);
    return ratio > 1 / MOST_CURVATURE_RATIO && ratio < MOST_CURVATURE_RATIO;
  });
  if (!isSmooth) return { time: timeAt(top), height: valueAt(top) };

  const time = (timeAt(before) + timeAt(top) - slope(before) / curvature(before)) / 2;
  const rise = (time - timeAt(top)) * (slope(before) + curvature(before) * (time - timeAt(before)));
  return { time, height: valueAt(top) + rise };
}
