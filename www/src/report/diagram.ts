// The compartment diagram. It takes the model's flows, and gives boxes and arrows laid out from
// left to right, in CSS pixels with y downwards. dagre places the boxes.

import dagre from "@dagrejs/dagre";
import type { Point } from "../shared/chart-spec.js";
import { lastOf } from "../shared/lists.js";
import type { Description, Typeset } from "../shared/results.js";
import type { Flow, Place } from "./diagram-parts.js";
import { partsOf } from "./diagram-parts.js";
import type { Formula } from "./formula.js";
import { extentOf } from "./formula-size.js";

export interface Box {
  at: Point;
  width: number;
  height: number;
  name: Formula;
  colour: number;
  look: Place["look"];
}

export interface DrawnArrow {
  /** A start, and then cubic Bézier stretches of three points each. */
  path: Point[];
  rate: Formula;
  labelAt: Point;
}

export interface Diagram {
  width: number;
  height: number;
  boxes: Box[];
  arrows: DrawnArrow[];
}

/** What dagre gives for an edge: the points of its route, and the centre of its label. */
interface Route {
  points?: { x: number; y: number }[];
  x?: number;
  y?: number;
}

interface Transfer extends Flow {
  from: string;
  to: string;
}

const SPACING = { rankdir: "LR", nodesep: 6, ranksep: 26, edgesep: 22, marginx: 6 };
const BOX_HEIGHT = 38;
const LEAST_BOX_WIDTH = 44;
/** Beside a name, on both sides together. */
const BOX_PADDING = 20;
/** The length of an arrow that comes from outside the model or leaves it. */
const STUB_LENGTH = 26;
/** The room above and beneath a box: for such an arrow with its label, and where there is none. */
const STUB_MARGIN = STUB_LENGTH + 24;
const PLAIN_MARGIN = 15;
/** How far the label of such an arrow may reach into the gaps beside its box. */
const STUB_LABEL_OVERHANG = 30;
/** How far a loop, and an inflow beside it, stand from the middle of their box. */
const LOOP_INSET = 4;
const LOOP_WIDTH = 16;
/** The outline behind the box of a family is shifted by this much, up and to the right. */
const STACK_SHIFT = 4;
/** Between an arrow and a box, between an arrow and its label, and around everything. */
const BOX_GAP = 1;
const LABEL_GAP = 3;
const PADDING = 4;

/** dagre's maps are plain objects, so the names are kept apart from their built-in keys. */
function nodeId(name: string): string {
  return `:${name}`;
}

function pointBetween([x0, y0]: Point, [x1, y1]: Point, fraction: number): Point {
  return [x0 + fraction * (x1 - x0), y0 + fraction * (y1 - y0)];
}

/** A smooth curve from `start` to `end` that is bent towards each of the points between. */
function smoothPath(start: Point, bends: readonly Point[], end: Point): Point[] {
  const controls = bends.length > 0 ? bends : [end];
  const path = [start];
  let from = start;
  for (const [index, control] of controls.entries()) {
    const next = controls[index + 1];
    const to = next ? pointBetween(control, next, 1 / 2) : end;
    // This is a quadratic stretch, written as a cubic one.
    path.push(pointBetween(from, control, 2 / 3), pointBetween(to, control, 2 / 3), to);
    from = to;
  }
  return path;
}

/** Where the line from a box's centre towards a point leaves the box. */
function exitOf({ at, width, height }: Box, towards: Point): Point {
  const toSide = (width / 2 + BOX_GAP) / Math.abs(towards[0] - at[0]);
  const toTop = (height / 2 + BOX_GAP) / Math.abs(towards[1] - at[1]);
  return pointBetween(at, towards, Math.min(toSide, toTop));
}

function transferArrow(route: Route, rate: Formula, source: Box, target: Box): DrawnArrow {
  const { points = [], x = 0, y = 0 } = route;
  const label = extentOf(rate);

  // An arrow runs level beneath its label, so that the two never cross.
  const reach = Math.sign(target.at[0] - source.at[0]) * (label.width / 2 + PADDING);
  const bends: Point[] = [];
  for (const point of points.slice(1, -1)) {
    if (point.x === x && point.y === y) bends.push([x - reach, y], [x + reach, y]);
    else bends.push([point.x, point.y]);
  }

  const start = exitOf(source, bends[0] ?? target.at);
  const end = exitOf(target, lastOf(bends) ?? source.at);
  const labelAt: Point = [x, y - label.height / 2 - LABEL_GAP];
  return { path: smoothPath(start, bends, end), rate, labelAt };
}

/** The flows that have one box alone: into it from outside the model, out of it, and within it. */
interface Stubs {
  inflow?: Flow;
  outflow?: Flow;
  loop?: Flow;
}

/** An inflow comes down into its box, and an outflow goes down from it. */
function stubArrow({ from, rate }: Flow, [x, y]: Point): DrawnArrow {
  const isInflow = from === null;
  const side = isInflow ? -1 : 1;
  const near: Point = [x, y + side * (BOX_HEIGHT / 2 + BOX_GAP)];
  const far: Point = [x, y + side * (BOX_HEIGHT / 2 + STUB_LENGTH)];
  const labelOffset = BOX_HEIGHT / 2 + STUB_LENGTH + extentOf(rate).height / 2 + BOX_GAP;
  return {
    path: isInflow ? smoothPath(far, [], near) : smoothPath(near, [], far),
    rate,
    labelAt: [x, y + side * labelOffset],
  };
}

/** A loop rises from the top of its box, at `x`, and comes back. */
function loopArrow({ rate }: Flow, [x, y]: Point): DrawnArrow {
  const top = y - BOX_HEIGHT / 2 - STACK_SHIFT;
  // A cubic stretch rises three quarters of the way to its control points.
  const high = top - (4 / 3) * (STUB_LENGTH - 2 * STACK_SHIFT);
  const half = LOOP_WIDTH / 2;
  return {
    path: [
      [x - half, top],
      [x - 2 * half, high],
      [x + 2 * half, high],
      [x + half, top],
    ],
    rate,
    labelAt: [x, y - BOX_HEIGHT / 2 - STUB_LENGTH - extentOf(rate).height / 2],
  };
}

/** Where a box has both an inflow and a loop, the first stands to the left of the second. */
function stubArrows({ inflow, outflow, loop }: Stubs, { at }: Box): DrawnArrow[] {
  const arrows: DrawnArrow[] = [];
  if (inflow && loop) {
    const [x, y] = at;
    const offset = LOOP_INSET + LOOP_WIDTH / 2;
    const sides = [
      stubArrow(inflow, [x - offset - LOOP_INSET, y]),
      loopArrow(loop, [x + offset, y]),
    ];
    for (const [index, arrow] of sides.entries()) {
      const reach = LOOP_INSET + extentOf(arrow.rate).width / 2;
      arrows.push({ ...arrow, labelAt: [index === 0 ? x - reach : x + reach, arrow.labelAt[1]] });
    }
  } else if (inflow) {
    arrows.push(stubArrow(inflow, at));
  } else if (loop) {
    arrows.push(loopArrow(loop, at));
  }
  return outflow ? [...arrows, stubArrow(outflow, at)] : arrows;
}

/** The room that a box needs with the labels of its stubs. */
function roomFor(
  { inflow, outflow, loop }: Stubs,
  width: number,
): { width: number; height: number } {
  const labels = [inflow, outflow, loop].flatMap((flow) => (flow ? extentOf(flow.rate) : []));
  const sideBySide =
    inflow && loop ? [inflow, loop].map(({ rate }) => 2 * extentOf(rate).width) : [];
  const widths = [...labels.map((label) => label.width), ...sideBySide];
  const loopMargin = loop ? STUB_LENGTH + extentOf(loop.rate).height : 0;
  const margin = labels.length > 0 ? Math.max(STUB_MARGIN, loopMargin) : PLAIN_MARGIN;
  return {
    width: Math.max(width, ...widths.map((label) => label - STUB_LABEL_OVERHANG)),
    height: BOX_HEIGHT + 2 * margin,
  };
}

function cornersOf([x, y]: Point, { width, height }: { width: number; height: number }): Point[] {
  const across = width / 2 + PADDING;
  const down = height / 2 + PADDING;
  return [
    [x - across, y - down],
    [x + across, y + down],
  ];
}

/** The diagram without the room that was kept for labels and not used. */
function trimmed(boxes: readonly Box[], arrows: readonly DrawnArrow[]): Diagram {
  const points = [
    ...boxes.flatMap((box) => cornersOf(box.at, box)),
    ...boxes.flatMap(({ at: [x, y], look, ...size }) =>
      look === "family" ? cornersOf([x + STACK_SHIFT, y - STACK_SHIFT], size) : [],
    ),
    ...arrows.flatMap(({ labelAt, rate }) => cornersOf(labelAt, extentOf(rate))),
    ...arrows.flatMap(({ path }) => path),
  ];
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const left = Math.min(...xs);
  const top = Math.min(...ys);

  const moved = ([x, y]: Point): Point => [x - left, y - top];
  return {
    width: Math.max(...xs) - left,
    height: Math.max(...ys) - top,
    boxes: boxes.map((box) => ({ ...box, at: moved(box.at) })),
    arrows: arrows.map(({ path, rate, labelAt }) => ({
      path: path.map(moved),
      rate,
      labelAt: moved(labelAt),
    })),
  };
}

function stubsOf(flows: readonly Flow[], key: string): Stubs {
  return {
    inflow: flows.find(({ from, to }) => from === null && to === key),
    outflow: flows.find(({ from, to }) => from === key && to === null),
    loop: flows.find(({ from, to }) => from === key && to === key),
  };
}

export function layOut(model: Description, typeset: Typeset): Diagram | undefined {
  const parts = partsOf(model, typeset);
  if (!parts) return undefined;
  const { places, flows } = parts;

  const graph = new dagre.graphlib.Graph().setGraph({ ...SPACING });
  const boxes = new Map<string, Box>();
  for (const { key, name, colour, look } of places) {
    const width = Math.max(LEAST_BOX_WIDTH, extentOf(name).width + BOX_PADDING);
    boxes.set(key, { at: [0, 0], width, height: BOX_HEIGHT, name, colour, look });
    graph.setNode(nodeId(key), roomFor(stubsOf(flows, key), width));
  }

  const transfers = flows.filter(
    (flow): flow is Transfer => Boolean(flow.from && flow.to) && flow.from !== flow.to,
  );
  for (const { from, to, rate } of transfers) {
    const { width, height } = extentOf(rate);
    // dagre centres a label on its arrow, and ours stands above it.
    graph.setEdge(nodeId(from), nodeId(to), { width, height: 2 * height, labelpos: "c" });
  }

  dagre.layout(graph);
  for (const [name, box] of boxes) {
    const { x = 0, y = 0 } = graph.node(nodeId(name));
    box.at = [x, y];
  }

  const arrows: DrawnArrow[] = [];
  for (const { from, to, rate } of transfers) {
    const route: Route = graph.edge(nodeId(from), nodeId(to));
    const source = boxes.get(from);
    const target = boxes.get(to);
    if (source && target) arrows.push(transferArrow(route, rate, source, target));
  }
  for (const [key, box] of boxes) arrows.push(...stubArrows(stubsOf(flows, key), box));
  return trimmed([...boxes.values()], arrows);
}

/** The top and the right side of an outline behind a box, which shows that it stands for many. */
export function stackBehind({ at: [x, y], width, height }: Box): Point[] {
  const left = x - width / 2 + 2 * STACK_SHIFT;
  const top = y - height / 2 - STACK_SHIFT;
  const right = x + width / 2 + STACK_SHIFT;
  const corner: Point = [right, top];
  const radius = 2 * STACK_SHIFT;
  return [
    ...smoothPath([left, top], [], [right - radius, top]),
    ...smoothPath([right - radius, top], [corner], [right, top + radius]).slice(1),
    ...smoothPath([right, top + radius], [], [right, y - STACK_SHIFT]).slice(1),
  ];
}
