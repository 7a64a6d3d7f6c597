// Between values and pixels, on a chart that has been drawn.
import { clamp } from "../shared/numbers.js";

export interface Scale {
  values: [number, number];
  pixels: [number, number];
  log: boolean;
}

/** Where a chart's plot lies on its canvas. */
export interface Frame {
  x: Scale;
  y: Scale;
}

export function pixelOf({ values: [low, high], pixels, log }: Scale, value: number): number {
  const fraction = log
    ? Math.log(value / low) / Math.log(high / low)
    : (value - low) / (high - low);
  return pixels[0] + fraction * (pixels[1] - pixels[0]);
}

/** The value at a pixel, held within the scale. */
export function valueAt({ values: [low, high], pixels, log }: Scale, pixel: number): number {
  const fraction = clamp((pixel - pixels[0]) / (pixels[1] - pixels[0]), 0, 1);
  return log ? low * (high / low) ** fraction : low + fraction * (high - low);
}
