// A chart as shapes, with its legend beneath it, for the formats that it is exported in.

import { chartOf } from "../chart/chart.js";
import { THEME } from "../chart/palette.js";
import type { ChartBlock, Key } from "../document/blocks.js";
import { runCalls } from "../engine/jobs.js";
import type { Shape } from "../shared/chart-spec.js";

const WIDTH = 640;
const ROW = 20;

export interface Figure {
  width: number;
  height: number;
  shapes: Shape[];
}

function sample(
  { colour, dash = [], shape, width = shape ? 4.2 : 2 }: Key,
  [x, y]: [number, number],
): Shape[] {
  const plain = { colour, opacity: 1, text: "" };
  if (shape === "area")
    return [
      {
        ...plain,
        kind: "area",
        size: 0,
        points: [
          [x, y - 5],
          [x + 30, y - 5],
          [x + 30, y + 5],
          [x, y + 5],
        ],
      },
    ];
  if (shape) {
    const dot: Shape = { ...plain, kind: "dot", size: width, points: [[x + 15, y]] };
    return shape === "dot" ? [dot] : [dot, { ...dot, size: 2.7, colour: THEME.paper }];
  }
  const dashes: Shape[] = [];
  for (let [from, turn] = [0, 0]; from < 30; turn++) {
    const to = Math.min(30, from + (dash[turn % dash.length] ?? 30));
    if (turn % 2 === 0)
      dashes.push({
        ...plain,
        kind: "line",
        size: width,
        points: [
          [x + from, y],
          [x + to, y],
        ],
      });
    from = to;
  }
  return dashes;
}

function withLegend(shapes: Shape[], legend: Key[], top: number, ink: number): Figure {
  let [x, y] = [50, top + ROW / 2];
  const keys = legend.flatMap((key): Shape[] => {
    const label = key.label.length > 70 ? `${key.label.slice(0, 70)}…` : key.label;
    const room = 54 + 6.8 * label.length;
    if (x > 50 && x + room > WIDTH) [x, y] = [50, y + ROW];
    x += room;
    const words: Shape = {
      kind: "start",
      points: [[x - room + 36, y]],
      colour: ink,
      opacity: 1,
      size: 12.5,
      text: label,
    };
    return [...sample(key, [x - room, y]), words];
  });
  return { width: WIDTH, height: legend.length > 0 ? y + ROW : top, shapes: [...shapes, ...keys] };
}

export async function figuresOf(
  charts: readonly ChartBlock[],
  paint: (colour: number) => number = Number,
): Promise<Figure[]> {
  const heightOf = ({ height }: ChartBlock): number => height ?? 360;
  const drawn = await runCalls(
    charts.map((chart) => [
      "shapes",
      chartOf(chart.spec, [WIDTH, heightOf(chart)], paint),
      chart.spec.columns,
    ]),
  );
  return charts.map((chart, at) => {
    const { value, error } = drawn[at] ?? {};
    if (!value) throw error;
    return withLegend(
      value as Shape[],
      chart.legend.map((key) => ({ ...key, colour: paint(key.colour) })),
      heightOf(chart),
      paint(THEME.ink),
    );
  });
}
