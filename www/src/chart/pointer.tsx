// The time under the pointer, shared by the charts and the legend.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { type Frame, pixelOf, type Spec } from "../shared/chart-spec.js";
import { css } from "./palette.js";

const pointedTime = signal<number | undefined>(undefined);

export function point(t: number | undefined): void {
  pointedTime.value = t;
}

/** The row nearest to the pointer, if it is on a chart. */
export function pointedRow(times: Float64Array): number | undefined {
  const t = pointedTime.value;
  if (t === undefined) return undefined;
  const after = times.findIndex((time) => time > t);
  if (after < 0) return times.length - 1;
  return after > 0 && t - (times[after - 1] ?? 0) <= (times[after] ?? 0) - t ? after - 1 : after;
}

/** A line at the pointed time, with a dot on each curve. The first column of `spec` holds the times. */
export function Crosshair({ frame, spec }: { frame: Frame; spec: Spec }): JSX.Element | null {
  const [times] = spec.columns;
  const row = times && pointedRow(times);
  if (row === undefined) return null;
  const [bottom, top] = frame.y.pixels;
  const dots = spec.lines
    .filter(({ x }) => x === 0)
    .map(({ y, colour }) => ({
      y,
      colour,
      at: pixelOf(frame.y, spec.columns[y]?.[row] ?? Number.NaN),
    }));
  return (
    <div
      class="crosshair"
      style={{ left: pixelOf(frame.x, times?.[row] ?? 0), top, height: bottom - top }}
    >
      {dots
        .filter(({ at }) => at >= top - 1 && at <= bottom + 1)
        .map(({ y, colour, at }) => (
          <i key={y} style={{ top: at - top, background: css(colour) }} />
        ))}
    </div>
  );
}
