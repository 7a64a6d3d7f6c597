// A chart as shapes, with its legend beneath it, for the formats that it is exported in. Lengths
// are in CSS pixels.

import type { Point, Shape } from "../../shared/chart-spec.js";
import type { Call, Job } from "../../shared/job.js";
import { job } from "../../shared/job.js";
import type { Language } from "../../shared/language.js";
import type { ChartBlock, LegendEntry } from "../blocks.js";
import type { Drawing } from "./chart-input.js";
import { CHART_TEXT_SIZE, chartInput } from "./chart-input.js";
import { THEME } from "./palette.js";

const FIGURE_WIDTH = 640;
const USUAL_HEIGHT = 360;

const LEGEND_LEFT = 50;
const LEGEND_ROW = 20;
const SAMPLE_WIDTH = 30;
const AREA_HEIGHT = 10;
const DOT_RADIUS = 4.2;
const RING_HOLE_RADIUS = 2.7;
/** From the start of a sample to its label, and from the label's end to the next sample. */
const LABEL_OFFSET = 36;
const ENTRY_GAP = 18;
/** The mean width of a letter. The type is not known here, so a label cannot be measured. */
const LETTER_WIDTH = 6.8;
/** As many letters as fit across the figure. */
const LONGEST_LABEL = 70;

export interface Picture {
  width: number;
  height: number;
  shapes: Shape[];
}

function shape(kind: Shape["kind"], colour: number, size: number, ...points: Point[]): Shape {
  return { kind, colour, size, points, opacity: 1, text: "" };
}

function lineSample({ colour, dash = [], width = 2 }: LegendEntry, [x, y]: Point): Shape[] {
  const strokes: Shape[] = [];
  let from = 0;
  for (let index = 0; from < SAMPLE_WIDTH; index++) {
    const to = Math.min(SAMPLE_WIDTH, from + (dash[index % dash.length] ?? SAMPLE_WIDTH));
    const isGap = index % 2 === 1;
    if (!isGap) strokes.push(shape("line", colour, width, [x + from, y], [x + to, y]));
    from = to;
  }
  return strokes;
}

/** The sample of an entry, given the middle of its left edge. */
function sample(entry: LegendEntry, [x, y]: Point): Shape[] {
  const centre: Point = [x + SAMPLE_WIDTH / 2, y];
  const dot = shape("dot", entry.colour, entry.width ?? DOT_RADIUS, centre);

  switch (entry.shape) {
    case undefined:
      return lineSample(entry, [x, y]);
    case "dot":
      return [dot];
    case "ring":
      return [dot, shape("dot", THEME.paper, RING_HOLE_RADIUS, centre)];
    case "area": {
      const right = x + SAMPLE_WIDTH;
      const top = y - AREA_HEIGHT / 2;
      const bottom = y + AREA_HEIGHT / 2;
      return [shape("area", entry.colour, 0, [x, top], [right, top], [right, bottom], [x, bottom])];
    }
  }
}

function withLegend(
  plot: Picture,
  legend: readonly LegendEntry[],
  paint: Drawing["paint"],
): Picture {
  if (legend.length === 0) return plot;

  const shapes = [...plot.shapes];
  let x = LEGEND_LEFT;
  let y = plot.height + LEGEND_ROW / 2;
  for (const entry of legend) {
    const { label } = entry;
    const text = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
    const room = LABEL_OFFSET + ENTRY_GAP + LETTER_WIDTH * text.length;
    if (x > LEGEND_LEFT && x + room > plot.width) {
      x = LEGEND_LEFT;
      y += LEGEND_ROW;
    }

    shapes.push(...sample({ ...entry, colour: paint(entry.colour) }, [x, y]));
    shapes.push({
      ...shape("start", paint(THEME.ink), CHART_TEXT_SIZE, [x + LABEL_OFFSET, y]),
      text,
    });
    x += room;
  }
  return { width: plot.width, height: y + LEGEND_ROW, shapes };
}

/** A picture of each chart. Its `finish` throws if the engine could not draw one. */
export function picturesJob(
  charts: readonly ChartBlock[],
  language: Language,
  paint: Drawing["paint"] = (colour) => colour,
): Job<Picture[]> {
  const sizeOf = ({ height = USUAL_HEIGHT }: ChartBlock) => ({ width: FIGURE_WIDTH, height });
  const calls = charts.map((chart): Call<"shapes"> => {
    const input = chartInput(chart.spec, { ...sizeOf(chart), language, paint });
    return ["shapes", input, chart.spec.columns];
  });

  return job(calls, (outcomes) =>
    charts.map((chart, index) => {
      const { value: shapes, error } = outcomes[index] ?? {};
      if (!shapes) throw error;
      return withLegend({ ...sizeOf(chart), shapes }, chart.legend, paint);
    }),
  );
}
