// What wabah-plot draws. crates/plot/src/chart.rs explains each field.

export type Point = [x: number, y: number];

export interface Axis {
  title?: string;
  log?: boolean;
  include?: number[];
  fixed?: boolean;
  tight?: boolean;
  names?: string[];
  dates?: { origin: number; days: number };
}

/** `x` and `y` are indices into the columns. */
export interface Curve {
  x: number;
  y: number;
  colour: number;
  width: number;
  dash?: number[];
  /** What it is called in the table of the chart. */
  name?: string;
  dots?: boolean;
  arrow?: boolean;
}

export interface Mark {
  at: Point;
  colour: number;
  label: string;
  hollow?: boolean;
}

export interface Bar {
  x: [from: number, to: number];
  y: [from: number, to: number];
  colour: number;
}

export type Rule = { x: number } | { y: number } | { tick: number };

export interface Spec {
  x: Axis;
  y: Axis;
  columns: Float64Array[];
  lines: Curve[];
  bands?: { x: number; low: number; high: number; colour: number; opacity: number }[];
  bars?: Bar[];
  marks?: Mark[];
  rules?: Rule[];
}

export interface Shape {
  kind: "line" | "area" | "dot" | "start" | "middle" | "end" | "upright";
  points: Point[];
  colour: number;
  opacity: number;
  size: number;
  text: string;
}

/** Numbers as a column of a chart. A missing one breaks its line. */
export function columnOf(values: ArrayLike<number | null>): Float64Array {
  if (values instanceof Float64Array) return values;
  return Float64Array.from(values, (value) => value ?? Number.NaN);
}
