// A chart of a few named curves, each with its entry in the legend.
import type { Axis } from "../../shared/chart-spec.js";
import { columnOf } from "../../shared/chart-spec.js";
import type { ChartBlock } from "../blocks.js";

export interface LabelledCurve {
  label: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  style: { colour: number; width: number; dash?: number[] };
}

export function lineChart(
  caption: string,
  axes: { x: Axis; y: Axis },
  namedCurves: readonly LabelledCurve[],
): ChartBlock {
  // Curves with the same points share a column, and so a table's rows.
  const sources = [...new Set(namedCurves.flatMap(({ x, y }) => [x, y]))];
  const lines = namedCurves.map(({ label, x, y, style }) => ({
    ...style,
    name: label,
    x: sources.indexOf(x),
    y: sources.indexOf(y),
  }));
  return {
    kind: "chart",
    caption,
    spec: { ...axes, columns: sources.map(columnOf), lines },
    legend: namedCurves.map(({ label, style }) => ({ ...style, label })),
  };
}
