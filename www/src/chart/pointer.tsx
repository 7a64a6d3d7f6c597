// The time under the pointer, shared by the charts and the legend.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Spec } from "../shared/chart-spec.js";
import type { Frame } from "./scale.js";
import { pixelOf } from "./scale.js";
import { cssColour } from "./screen-colours.js";

const pointedTime = signal<number | undefined>(undefined);

export function pointAt(t: number | undefined): void {
  pointedTime.value = t;
}

/** The row nearest to the pointer, if it is on a chart. */
export function pointedRow(times: Float64Array): number | undefined {
  const t = pointedTime.value;
  if (t === undefined) return undefined;

  const after = times.findIndex((time) => time > t);
  if (after < 0) return times.length - 1;
  const sincePrevious = t - (times[after - 1] ?? -Infinity);
  const untilNext = (times[after] ?? Infinity) - t;
  return sincePrevious <= untilNext ? after - 1 : after;
}

/** A line at the pointed time, with a dot on each curve. The first column holds the times. */
export function Crosshair({ frame, spec }: { frame: Frame; spec: Spec }): JSX.Element | null {
  const [times] = spec.columns;
  const row = times && pointedRow(times);
  if (row === undefined) return null;

  const [bottom, top] = frame.y.pixels;
  const dots: JSX.Element[] = [];
  for (const { x, y, colour } of spec.lines) {
    const pixel = pixelOf(frame.y, spec.columns[y]?.[row] ?? Number.NaN);
    // A curve that runs along the edge may be rounded to just outside it.
    const isInPlot = pixel >= top - 1 && pixel <= bottom + 1;
    if (x === 0 && isInPlot) {
      dots.push(<i key={y} style={{ top: pixel - top, background: cssColour(colour) }} />);
    }
  }

  const left = pixelOf(frame.x, times?.[row] ?? 0);
  return (
    <div class="crosshair" style={{ left, top, height: bottom - top }}>
      {dots}
    </div>
  );
}
