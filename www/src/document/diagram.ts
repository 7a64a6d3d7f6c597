// The compartment diagram, laid out from left to right.

import dagre from "@dagrejs/dagre";
import { styled } from "../chart/palette.js";
import type { Description, Typeset } from "../shared/calls.js";
import { lastOf } from "../shared/lists.js";
import { local } from "./blocks.js";

export type Point = [number, number];

export interface Diagram {
  width: number;
  height: number;
  boxes: { at: Point; size: Point; tex: string; colour: number }[];
  /** Each path is a start and then cubic Bézier stretches of three points. */
  arrows: { path: Point[]; label: Point; tex: string }[];
}

const BOX = 38;
/** The length of the arrows that come from nowhere or lead nowhere. */
const STUB = 26;
/** The room for such an arrow and its label. */
const MARGIN = STUB + 24;

/** About how much room a formula takes. LaTeX will set it in other type, so measuring it would not help. */
function extent(tex: string): Point {
  const count = (part: string): number =>
    part
      .replace(/\\(left|right|mathit|,)/g, "")
      .replace(/\\[a-zA-Z]+/g, "x")
      .replace(/[\s{}_^]/g, "").length;
  const [before = "", top, bottom] = tex.split(/\\frac|\}\{/);
  return top === undefined
    ? [9 * count(before) + 4, 20]
    : [9 * (count(before) + Math.max(count(top), count(bottom ?? ""))) + 8, 36];
}

/** A smooth curve from the first point to the last, bent towards those between. */
function smooth(points: Point[]): Point[] {
  const toward = (a: Point, b: Point, share: number): Point => [
    a[0] + share * (b[0] - a[0]),
    a[1] + share * (b[1] - a[1]),
  ];
  const [first = [0, 0], ...rest] = points;
  const path: Point[] = [first];
  for (const [at, bend] of rest.slice(0, Math.max(1, rest.length - 1)).entries()) {
    const [from = first, next = bend] = [lastOf(path), rest[at + 1]];
    const to = at >= rest.length - 2 ? next : toward(bend, next, 0.5);
    path.push(toward(from, bend, 2 / 3), toward(to, bend, 2 / 3), to);
  }
  return path;
}

export function layOut(
  { compartments }: Description,
  { names, flows }: Typeset,
): Diagram | undefined {
  if (!flows) return undefined;
  const graph = new dagre.graphlib.Graph().setGraph({
    rankdir: "LR",
    nodesep: 6,
    ranksep: 26,
    edgesep: 22,
    marginx: 6,
  });
  const stubs = (name: string): (string | undefined)[] =>
    [
      [null, name],
      [name, null],
    ].map(([from, to]) => flows.find((flow) => flow.from === from && flow.to === to)?.latex);
  const widthOf = (name: string): number => Math.max(BOX + 6, extent(names[name] ?? "")[0] + 20);
  // The layout's own maps are plain objects, so the names are kept apart from their built-in keys.
  const id = (name: string): string => `:${name}`;
  for (const { name } of compartments) {
    const labels = stubs(name).map((tex) => (tex ? extent(tex)[0] - 30 : 0));
    graph.setNode(id(name), {
      width: Math.max(widthOf(name), ...labels),
      height: BOX + (stubs(name).some(Boolean) ? 2 * MARGIN : 30),
    });
  }
  const inner = flows.flatMap(({ from, to, latex }) => (from && to ? [{ from, to, latex }] : []));
  for (const { from, to, latex } of inner) {
    const [width, height] = extent(latex);
    graph.setEdge(id(from), id(to), { width, height: 2 * height, labelpos: "c" });
  }
  dagre.layout(graph);

  const centre = (name: string): Point => [
    graph.node(id(name)).x ?? 0,
    graph.node(id(name)).y ?? 0,
  ];
  /** Where the line from a box's centre towards a point leaves the box. */
  const edge = (name: string, [x, y]: Point): Point => {
    const [cx, cy] = centre(name);
    const share = Math.min(
      (widthOf(name) / 2 + 1) / Math.abs(x - cx),
      (BOX / 2 + 1) / Math.abs(y - cy),
    );
    return [cx + share * (x - cx), cy + share * (y - cy)];
  };
  const arrows = inner.map(({ from, to, latex }) => {
    const { points = [], x = 0, y = 0 } = graph.edge(id(from), id(to));
    // An arrow runs level beneath its label, so that the two never cross.
    const reach = Math.sign(centre(to)[0] - centre(from)[0]) * (extent(latex)[0] / 2 + 4);
    const level = (point: { x: number; y: number }): Point[] =>
      point.x === x && point.y === y
        ? [
            [x - reach, y],
            [x + reach, y],
          ]
        : [[point.x, point.y]];
    const bends = points.slice(1, -1).flatMap(level);
    const path = smooth([
      edge(from, bends[0] ?? centre(to)),
      ...bends,
      edge(to, lastOf(bends) ?? centre(from)),
    ]);
    return { path, label: [x, y - extent(latex)[1] / 2 - 3] as Point, tex: local(latex) };
  });
  for (const { name } of compartments) {
    const [x, y] = centre(name);
    for (const [at, tex] of stubs(name).entries()) {
      const side = at === 0 ? -1 : 1;
      const ends: Point[] = [
        [x, y + side * (BOX / 2 + 1)],
        [x, y + side * (BOX / 2 + STUB)],
      ];
      if (tex)
        arrows.push({
          path: smooth(at === 0 ? ends.reverse() : ends),
          label: [x, y + side * (BOX / 2 + STUB + extent(tex)[1] / 2 + 1)],
          tex: local(tex),
        });
    }
  }
  const boxes = styled(compartments).map(({ name, colour }) => ({
    at: centre(name),
    size: [widthOf(name), BOX] as Point,
    tex: names[name] ?? "",
    colour,
  }));

  // Trim the room that was kept for labels and not used.
  const corners = [
    ...boxes,
    ...arrows.map(({ label, tex }) => ({ at: label, size: extent(tex) })),
  ].flatMap(({ at, size }) =>
    [-0.5, 0.5].map((side): Point => [at[0] + side * (size[0] + 8), at[1] + side * (size[1] + 8)]),
  );
  const points = [
    ...new Set([
      ...boxes.map(({ at }) => at),
      ...arrows.flatMap(({ path, label }) => [...path, label]),
    ]),
  ];
  const [xs, ys] = [
    [...corners, ...points].map(([x]) => x),
    [...corners, ...points].map(([, y]) => y),
  ];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  for (const point of points) [point[0], point[1]] = [point[0] - left, point[1] - top];
  return { width: Math.max(...xs) - left, height: Math.max(...ys) - top, boxes, arrows };
}
