// Charts of many runs at once.

import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { UNCERTAINTY } from "../../i18n/phrases/uncertainty.js";
import { timeAxisOf, timeTitle } from "../../i18n/time.js";
import type { Bar } from "../../shared/chart-spec.js";
import { columnOf } from "../../shared/chart-spec.js";
import type { Histogram, ModelTime, Quantiles } from "../../shared/results.js";
import type { ChartBlock, TableBlock } from "../blocks.js";
import { table } from "../blocks.js";
import type { StyledInput } from "./palette.js";
import { COOL, mapChannels } from "./palette.js";

const OUTER_OPACITY = 0.16;
const INNER_OPACITY = 0.28;
/** The inner band lies on the outer one, and looks as if it had this opacity. */
const COMBINED_OPACITY = 0.4;
/** The gap at each side of a histogram's bar, as a fraction of its width. */
const BAR_GAP = 0.05;

/** A colour as it looks at this opacity on white, for a legend. */
function tint(colour: number, opacity: number): number {
  return mapChannels(colour, (level) => 255 - opacity * (255 - level));
}

/**
 * A compartment's median, with the middle 50% and 95% of the runs. The columns of the chart are the
 * times and then the five quantiles.
 */
export function bandChart(
  locale: Locale,
  caption: string,
  { compartment, time }: { compartment: StyledInput; time: ModelTime },
  { t, bands }: { t: number[]; bands: Quantiles<number[]> },
): ChartBlock {
  const { translate } = locale;
  const { colour } = compartment;
  const data = (): TableBlock => {
    const head = [timeTitle(locale, time), "2.5%", "25%", "50%", "75%", "97.5%"];
    const rows = t.map((when, row) => [when, ...bands.map((band) => band[row] ?? Number.NaN)]);
    return table(caption, head, rows);
  };

  return {
    kind: "chart",
    caption,
    spec: {
      x: timeAxisOf(locale, time),
      y: { title: labelledName(locale, compartment), include: [0] },
      columns: [t, ...bands].map(columnOf),
      bands: [
        { x: 0, low: 1, high: 5, colour, opacity: OUTER_OPACITY },
        { x: 0, low: 2, high: 4, colour, opacity: INNER_OPACITY },
      ],
      lines: [{ x: 0, y: 3, colour, width: 2.5 }],
    },
    legend: [
      { label: translate(UNCERTAINTY.median), colour, width: 2.5 },
      { label: translate(UNCERTAINTY.half), colour: tint(colour, COMBINED_OPACITY), shape: "area" },
      { label: translate(UNCERTAINTY.most), colour: tint(colour, OUTER_OPACITY), shape: "area" },
    ],
    data,
  };
}

/** `threshold` is a value to mark with a rule. */
export function histogramChart(
  locale: Locale,
  { caption, title, threshold }: { caption: string; title: string; threshold?: number },
  { edges, percent }: Histogram,
): ChartBlock {
  const bars = percent.map((height, bin): Bar => {
    const [from = 0, to = 0] = edges.slice(bin);
    const gap = BAR_GAP * (to - from);
    return { x: [from + gap, to - gap], y: [0, height], colour: COOL };
  });
  const spec = {
    x: { title },
    y: { title: locale.translate(UNCERTAINTY.percent) },
    columns: [],
    lines: [],
    bars,
    rules: threshold === undefined ? [] : [{ x: threshold }],
  };
  return { kind: "chart", caption, height: 230, spec, legend: [] };
}
