// A picture of a chart as SVG.

import type { Shape } from "../../shared/chart-spec.js";
import type { Picture } from "../charts/figure.js";
import { hex } from "../charts/palette.js";

export const PICTURE_FONT = "Helvetica, Arial, sans-serif";
/** From the middle of a line of text down to its baseline, as a fraction of its size. */
export const BASELINE_OFFSET = 0.35;

function escapeXml(text: string): string {
  // XML cannot hold these at all, even as references.
  const allowed = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  return allowed.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A shape's points as the data of a path, to a hundredth of a pixel. */
export function pathData({ points }: Shape): string {
  const pairs = points.map((point) => point.map((length) => Number(length.toFixed(2))).join(","));
  return `M${pairs.join(" ")}`;
}

function element(shape: Shape): string {
  const { kind, points, colour, opacity, size, text } = shape;
  const [x, y] = points[0] ?? [0, 0];
  const fill = `fill="${hex(colour)}"${opacity < 1 ? ` fill-opacity="${opacity}"` : ""}`;

  if (kind === "line") {
    const stroke = `stroke="${hex(colour)}" stroke-width="${size}"`;
    return `<path d="${pathData(shape)}" fill="none" ${stroke}/>`;
  }
  if (kind === "area") return `<path d="${pathData(shape)}Z" ${fill}/>`;
  if (kind === "dot") return `<circle cx="${x}" cy="${y}" r="${size}" ${fill}/>`;

  // Word ignores dominant-baseline, so the text is lowered by hand.
  const position = `x="${x}" y="${y + BASELINE_OFFSET * size}"`;
  const anchor =
    kind === "upright"
      ? `text-anchor="middle" transform="rotate(-90 ${x} ${y})"`
      : `text-anchor="${kind}"`;
  return `<text ${position} font-size="${size}" ${anchor} ${fill}>${escapeXml(text)}</text>`;
}

export function svgOf({ width, height, shapes }: Picture, title: string): string {
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const style = `font-family="${PICTURE_FONT}" stroke-linejoin="round"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>`,
    `<title>${escapeXml(title)}</title><rect width="100%" height="100%" fill="#fff"/>`,
    ...shapes.filter(({ points }) => points.length > 0).map(element),
    "</svg>\n",
  ].join("\n");
}
