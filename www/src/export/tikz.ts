// Figures as TikZ, so that the report is one file. A unit is a CSS pixel, and y runs downwards.
import { hex } from "../chart/palette.js";
import type { Diagram, Point } from "../document/diagram.js";
import type { Shape } from "../shared/chart-spec.js";
import { escapeLatex } from "./latex-text.js";

const ANCHORS = {
  start: "anchor=west",
  middle: "anchor=center",
  end: "anchor=east",
  upright: "rotate=90",
};

const round = (value: number): number => Math.round(value * 100) / 100;
const at = ([x, y]: Point): string => `(${round(x)},${round(y)})`;

function picture(colours: number[], lines: string[]): string {
  const definitions = [...new Set(colours)].map(
    (colour) => `\\definecolor{c${colour}}{HTML}{${hex(colour).slice(1).toUpperCase()}}`,
  );
  const options = "x=0.75pt, y=-0.75pt, line join=round, inner sep=0pt";
  return [
    `\\fit{\\begin{tikzpicture}[${options}]`,
    ...definitions,
    ...lines,
    "\\end{tikzpicture}}",
  ].join("\n");
}

/** TeX reads a line at a time, into a buffer of limited size. */
function path(points: Point[]): string {
  return points.map((point, index) => at(point) + (index % 8 === 7 ? "\n " : "")).join("--");
}

function shape({ kind, points, colour, opacity, size, text }: Shape): string {
  const [first = [0, 0]] = points;
  const paint = `c${colour}${opacity < 1 ? `, opacity=${round(opacity)}` : ""}`;
  if (kind === "line")
    return `\\draw[${paint}, line width=${round(0.75 * size)}pt] ${path(points)};`;
  if (kind === "area") return `\\fill[${paint}] ${path(points)}--cycle;`;
  if (kind === "dot")
    return `\\fill[${paint}] ${at(first)} circle[radius=${round(0.75 * size)}pt];`;
  return `\\node[${paint}, ${ANCHORS[kind]}, font=\\fontsize{${round(0.8 * size)}}{12}\\selectfont] at ${at(first)} {${escapeLatex(text)}};`;
}

export function tikzChart(shapes: Shape[]): string {
  const drawn = shapes.filter(({ points }) => points.length > 0);
  return picture(
    drawn.map(({ colour }) => colour),
    drawn.map(shape),
  );
}

export function tikzDiagram({ boxes, arrows }: Diagram): string {
  const box = ({
    at: centre,
    size: [width, height],
    tex,
    colour,
  }: Diagram["boxes"][number]): string =>
    `\\node[draw=c${colour}, fill=c${colour}!10, thick, rounded corners=4pt, minimum width=${0.75 * width}pt, minimum height=${0.75 * height}pt] at ${at(centre)} {\\large $${tex}$};`;
  const arrow = ({ path: points, label, tex }: Diagram["arrows"][number]): string => {
    const curve = points.map(
      (point, index) =>
        (index === 0 ? "" : ([" .. ", " .. controls ", " and "][index % 3] ?? "")) + at(point),
    );
    return `\\draw[-latex] ${curve.join("")};\n\\node at ${at(label)} {\\small $\\displaystyle ${tex}$};`;
  };
  return picture(
    boxes.map(({ colour }) => colour),
    [...boxes.map(box), ...arrows.map(arrow)],
  );
}
