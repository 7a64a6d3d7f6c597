// A figure as SVG and as PNG.
import { hex } from "../chart/palette.js";
import type { Shape } from "../shared/chart-spec.js";
import type { Figure } from "./figure.js";

const FONT = "Helvetica, Arial, sans-serif";
/** Device pixels to a CSS pixel, which makes 384 to the inch. */
const DENSITY = 4;

function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[<>&"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

const outline = ({ points }: Shape): string =>
  `M${points.map((point) => point.map((length) => Number(length.toFixed(2)))).join(" ")}`;

function element(shape: Shape): string {
  const {
    kind,
    points: [[x, y] = [0, 0]],
    colour,
    opacity,
    size,
    text,
  } = shape;
  const fill = `fill="${hex(colour)}"${opacity < 1 ? ` fill-opacity="${opacity}"` : ""}`;
  if (kind === "line")
    return `<path d="${outline(shape)}" fill="none" stroke="${hex(colour)}" stroke-width="${size}"/>`;
  if (kind === "area") return `<path d="${outline(shape)}Z" ${fill}/>`;
  if (kind === "dot") return `<circle cx="${x}" cy="${y}" r="${size}" ${fill}/>`;
  // Word ignores dominant-baseline, so the text is lowered by hand.
  const place =
    kind === "upright"
      ? `text-anchor="middle" transform="rotate(-90 ${x} ${y})"`
      : `text-anchor="${kind}"`;
  return `<text x="${x}" y="${y + 0.35 * size}" font-size="${size}" ${place} ${fill}>${escapeXml(text)}</text>`;
}

export function svgOf({ width, height, shapes }: Figure, title: string): string {
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const opening = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="${FONT}" stroke-linejoin="round">`;
  const paper = `<title>${escapeXml(title)}</title><rect width="100%" height="100%" fill="#fff"/>`;
  return [
    opening,
    paper,
    ...shapes.filter(({ points }) => points.length > 0).map(element),
    "</svg>\n",
  ].join("\n");
}

function paint(context: CanvasRenderingContext2D, shape: Shape): void {
  const {
    kind,
    points: [[x, y] = [0, 0]],
    colour,
    opacity,
    size,
    text,
  } = shape;
  Object.assign(context, {
    fillStyle: hex(colour),
    strokeStyle: hex(colour),
    globalAlpha: opacity,
    lineWidth: size,
    lineJoin: "round",
  });
  context.setTransform(DENSITY, 0, 0, DENSITY, 0, 0);
  if (kind === "line") context.stroke(new Path2D(outline(shape)));
  else if (kind === "area") context.fill(new Path2D(outline(shape)));
  else if (kind === "dot")
    context.fill(new Path2D(`M${x - size} ${y}a${size} ${size} 0 1 0 0 -0.001Z`));
  else {
    context.translate(x, y);
    context.rotate(kind === "upright" ? -Math.PI / 2 : 0);
    Object.assign(context, {
      font: `${size}px ${FONT}`,
      textAlign: kind === "start" || kind === "end" ? kind : "center",
    });
    context.fillText(text, 0, 0.35 * size);
  }
}

/** The pHYs chunk, which tells a word processor the picture's size on paper. */
function resolution(): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  chunk.set([0, 0, 0, 9, ...new TextEncoder().encode("pHYs")]);
  for (const at of [8, 12]) view.setUint32(at, Math.round((96 * DENSITY) / 0.0254));
  chunk[16] = 1;
  let check = ~0;
  for (const byte of chunk.subarray(4, 17)) {
    check ^= byte;
    for (let bit = 0; bit < 8; bit++) check = (check >>> 1) ^ (check & 1 ? 0xedb88320 : 0);
  }
  view.setInt32(17, ~check);
  return chunk;
}

export async function pngOf({ width, height, shapes }: Figure): Promise<Blob> {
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
  // The signature and the header take 33 bytes.
  return new Blob([png.slice(0, 33), resolution(), png.slice(33)]);
}
