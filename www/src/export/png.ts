// A picture of a chart as PNG, drawn on a canvas.

import type { Picture } from "../report/charts/figure.js";
import { hex } from "../report/charts/palette.js";
import { BASELINE_OFFSET, PICTURE_FONT, pathData } from "../report/writers/svg.js";
import type { Shape } from "../shared/chart-spec.js";

/** Device pixels to a CSS pixel, which makes 384 to the inch. */
const DENSITY = 4;
const CSS_PIXELS_PER_INCH = 96;
const METRES_PER_INCH = 0.0254;
/** The signature and the header chunk, which must come first. */
const HEADER_BYTES = 33;
const CRC_POLYNOMIAL = 0xedb88320;

function paint(context: CanvasRenderingContext2D, shape: Shape): void {
  const { kind, points, colour, opacity, size, text } = shape;
  const [x, y] = points[0] ?? [0, 0];
  context.fillStyle = hex(colour);
  context.strokeStyle = hex(colour);
  context.globalAlpha = opacity;
  context.lineWidth = size;
  context.lineJoin = "round";
  context.setTransform(DENSITY, 0, 0, DENSITY, 0, 0);

  if (kind === "line") {
    context.stroke(new Path2D(pathData(shape)));
  } else if (kind === "area") {
    context.fill(new Path2D(pathData(shape)));
  } else if (kind === "dot") {
    context.beginPath();
    context.arc(x, y, size, 0, 2 * Math.PI);
    context.fill();
  } else {
    context.translate(x, y);
    if (kind === "upright") context.rotate(-Math.PI / 2);
    context.font = `${size}px ${PICTURE_FONT}`;
    context.textAlign = kind === "start" || kind === "end" ? kind : "center";
    context.fillText(text, 0, BASELINE_OFFSET * size);
  }
}

function crc32(bytes: Uint8Array): number {
  let remainder = ~0;
  for (const byte of bytes) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) {
      remainder = (remainder >>> 1) ^ (remainder & 1 ? CRC_POLYNOMIAL : 0);
    }
  }
  return ~remainder;
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

/** The pHYs chunk, which tells a word processor the picture's size on paper. */
function resolutionChunk(): Uint8Array<ArrayBuffer> {
  const pixelsPerMetre = bigEndian(Math.round((CSS_PIXELS_PER_INCH * DENSITY) / METRES_PER_INCH));
  const unitIsMetre = 1;
  const data = [...pixelsPerMetre, ...pixelsPerMetre, unitIsMetre];
  const body = Uint8Array.of(...new TextEncoder().encode("pHYs"), ...data);
  return Uint8Array.of(...bigEndian(data.length), ...body, ...bigEndian(crc32(body)));
}

export async function pngOf({ width, height, shapes }: Picture): Promise<Blob> {
  const canvas = document.createElement("canvas");
  canvas.width = DENSITY * width;
  canvas.height = DENSITY * height;
  const context = canvas.getContext("2d");
  if (!context) throw new Error("no canvas");

  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  for (const shape of shapes) paint(context, shape);

  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("no picture");
  return new Blob([png.slice(0, HEADER_BYTES), resolutionChunk(), png.slice(HEADER_BYTES)]);
}
