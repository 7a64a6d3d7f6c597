// What wabah-plot draws. crates/plot/src/chart.rs explains each field.

export interface Axis {
  title?: string;
  log?: boolean;
  include?: number[];
  fixed?: boolean;
  tight?: boolean;
  names?: string[];
  dates?: { origin: number; days: number };
}

export interface Line {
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
  at: [number, number];
  colour: number;
  label: string;
  hollow?: boolean;
}

export interface Spec {
  x: Axis;
  y: Axis;
  columns: Float64Array[];
  lines: Line[];
  bands?: { x: number; low: number; high: number; colour: number; opacity: number }[];
  bars?: { x: [number, number]; y: [number, number]; colour: number }[];
  marks?: Mark[];
  rules?: ({ x: number } | { y: number })[];
}

export interface Shape {
  kind: "line" | "area" | "dot" | "start" | "middle" | "end" | "upright";
  points: [number, number][];
  colour: number;
  opacity: number;
  size: number;
  text: string;
}

export interface Scale {
  values: [number, number];
  pixels: [number, number];
  log: boolean;
}

export interface Frame {
  x: Scale;
  y: Scale;
}

export function pixelOf({ values, pixels, log }: Scale, value: number): number {
  const along = log ? Math.log : Number;
  const share = (along(value) - along(values[0])) / (along(values[1]) - along(values[0]));
  return pixels[0] + share * (pixels[1] - pixels[0]);
}

/** The value at a pixel, held within the scale. */
export function valueAt({ values: [low, high], pixels, log }: Scale, pixel: number): number {
  const share = Math.min(1, Math.max(0, (pixel - pixels[0]) / (pixels[1] - pixels[0])));
  return log ? low * (high / low) ** share : low + share * (high - low);
}
