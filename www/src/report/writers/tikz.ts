// Figures as TikZ, so that the report is one file. A unit is a CSS pixel, and y runs downwards.

import type { Point, Shape } from "../../shared/chart-spec.js";
import type { Language } from "../../shared/language.js";
import { groupsOf } from "../../shared/lists.js";
import { hex } from "../charts/palette.js";
import type { Box, Diagram, DrawnArrow } from "../diagram.js";
import { stackBehind } from "../diagram.js";
import { formulaToLatex } from "./latex-formula.js";
import { escapeLatex } from "./latex-text.js";

const POINTS_PER_PIXEL = 0.75;
/**
 * Latin Modern is smaller than a screen's sans serif of the same size, so it gets a little more.
 */
const TEXT_POINTS_PER_PIXEL = 0.8;
/** TeX reads a line at a time, into a buffer of limited size. */
const COORDINATES_PER_LINE = 8;

const ANCHORS = {
  start: "anchor=west",
  middle: "anchor=center",
  end: "anchor=east",
  upright: "rotate=90",
};

function hundredths(value: number): number {
  return Math.round(value * 100) / 100;
}

function coordinate([x, y]: Point): string {
  return `(${hundredths(x)},${hundredths(y)})`;
}

function length(pixels: number): string {
  return `${hundredths(POINTS_PER_PIXEL * pixels)}pt`;
}

function picture(colours: readonly number[], commands: readonly string[]): string {
  const definitions = [...new Set(colours)].map(
    (colour) => `\\definecolor{c${colour}}{HTML}{${hex(colour).slice(1).toUpperCase()}}`,
  );
  const options = `x=${length(1)}, y=${length(-1)}, line join=round, inner sep=0pt`;
  const opening = `\\fit{\\begin{tikzpicture}[${options}]`;
  return [opening, ...definitions, ...commands, "\\end{tikzpicture}}"].join("\n");
}

function polyline(points: readonly Point[]): string {
  const coordinates = points.map((point, index) => {
    const endsLine = (index + 1) % COORDINATES_PER_LINE === 0;
    return coordinate(point) + (endsLine ? "\n " : "");
  });
  return coordinates.join("--");
}

function shapeCommand({ kind, points, colour, opacity, size, text }: Shape): string {
  const [first = [0, 0]] = points;
  const paint = opacity < 1 ? `c${colour}, opacity=${hundredths(opacity)}` : `c${colour}`;
  if (kind === "line") return `\\draw[${paint}, line width=${length(size)}] ${polyline(points)};`;
  if (kind === "area") return `\\fill[${paint}] ${polyline(points)}--cycle;`;
  if (kind === "dot")
    return `\\fill[${paint}] ${coordinate(first)} circle[radius=${length(size)}];`;

  const font = `font=\\fontsize{${hundredths(TEXT_POINTS_PER_PIXEL * size)}}{12}\\selectfont`;
  const options = `${paint}, ${ANCHORS[kind]}, ${font}`;
  return `\\node[${options}] at ${coordinate(first)} {${escapeLatex(text)}};`;
}

export function tikzChart(shapes: readonly Shape[]): string {
  const visible = shapes.filter(({ points }) => points.length > 0);
  const colours = visible.map(({ colour }) => colour);
  return picture(colours, visible.map(shapeCommand));
}

function curve(path: readonly Point[]): string {
  const [start, ...rest] = path.map(coordinate);
  const stretches = groupsOf(rest, 3).map(
    ([first, second, end]) => ` .. controls ${first} and ${second} .. ${end}`,
  );
  return start + stretches.join("");
}

function boxCommand(box: Box, language: Language): string {
  const { at, width, height, name, colour, look } = box;
  const label = `\\large $${formulaToLatex(name, language)}$`;
  if (look === "dots") return `\\node at ${coordinate(at)} {${label}};`;

  const style = `draw=c${colour}, fill=c${colour}!10, thick, rounded corners=4pt`;
  const size = `minimum width=${length(width)}, minimum height=${length(height)}`;
  const node = `\\node[${style}, ${size}] at ${coordinate(at)} {${label}};`;
  return look === "family" ? `\\draw[c${colour}] ${curve(stackBehind(box))};\n${node}` : node;
}

function arrowCommand({ path, rate, labelAt }: DrawnArrow, language: Language): string {
  const label = `\\small $\\displaystyle ${formulaToLatex(rate, language)}$`;
  return `\\draw[-latex] ${curve(path)};\n\\node at ${coordinate(labelAt)} {${label}};`;
}

export function tikzDiagram({ boxes, arrows }: Diagram, language: Language): string {
  const colours = boxes.map(({ colour }) => colour);
  return picture(colours, [
    ...boxes.map((box) => boxCommand(box, language)),
    ...arrows.map((arrow) => arrowCommand(arrow, language)),
  ]);
}
