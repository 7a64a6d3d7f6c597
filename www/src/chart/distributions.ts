// Charts of many runs at once.

import type { ChartBlock } from "../document/blocks.js";
import { UNCERTAINTY } from "../i18n/phrases/uncertainty.js";
import { timeAxisOf, timeTitle } from "../i18n/time.js";
import type { Histogram, TimeSpan } from "../shared/calls.js";
import { locale, translate } from "../state/locale.js";
import { channels, LOSS } from "./palette.js";

/** A colour as it looks at this opacity on white, for a legend. */
const tint = (colour: number, opacity: number): number =>
  channels(colour, (level) => 255 - opacity * (255 - level));

/** The median, with the middle 50% and 95%. The columns of the chart are the times and then the five curves. */
export function bandChart(
  caption: string,
  title: string,
  colour: number,
  span: TimeSpan,
  t: number[],
  bands: readonly number[][],
): ChartBlock {
  return {
    kind: "chart",
    caption,
    spec: {
      x: timeAxisOf(locale.value, span),
      y: { title, include: [0] },
      columns: [t, ...bands].map((column) => Float64Array.from(column)),
      bands: [
        { x: 0, low: 1, high: 5, colour, opacity: 0.16 },
        { x: 0, low: 2, high: 4, colour, opacity: 0.28 },
      ],
      lines: [{ x: 0, y: 3, colour, width: 2.5 }],
    },
    legend: [
      { label: translate(UNCERTAINTY.median), colour, width: 2.5 },
      { label: translate(UNCERTAINTY.half), colour: tint(colour, 0.4), shape: "area" },
      { label: translate(UNCERTAINTY.most), colour: tint(colour, 0.16), shape: "area" },
    ],
    data: async () => ({
      kind: "table",
      caption,
      head: [timeTitle(locale.value, span), "2.5%", "25%", "50%", "75%", "97.5%"],
      rows: t.map((time, row) => [time, ...bands.map((band) => band[row] ?? Number.NaN)]),
    }),
  };
}

export function histogramChart(
  caption: string,
  title: string,
  { edges, percent }: Histogram,
  rule?: number,
): ChartBlock {
  const bar = (
    height: number,
    at: number,
  ): { x: [number, number]; y: [number, number]; colour: number } => {
    const [from = 0, to = 0] = edges.slice(at);
    return {
      x: [from + 0.05 * (to - from), to - 0.05 * (to - from)],
      y: [0, height],
      colour: LOSS,
    };
  };
  const spec = {
    x: { title },
    y: { title: translate(UNCERTAINTY.percent) },
    columns: [],
    lines: [],
    bars: percent.map(bar),
    rules: rule === undefined ? [] : [{ x: rule }],
  };
  return { kind: "chart", caption, height: 230, spec, legend: [] };
}
