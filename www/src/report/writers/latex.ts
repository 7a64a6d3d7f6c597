// A document as one LaTeX file. It needs only packages that every installation has.

import type { Job } from "../../shared/job.js";
import { job } from "../../shared/job.js";
import type { Language } from "../../shared/language.js";
import { groupsOf } from "../../shared/lists.js";
import type { Block, Cell, ChartBlock, Rich, TableBlock } from "../blocks.js";
import { isNumeric } from "../blocks.js";
import type { Picture } from "../charts/figure.js";
import { picturesJob } from "../charts/figure.js";
import * as math from "../formula.js";
import { formulaToLatex } from "./latex-formula.js";
import { escapeLatex } from "./latex-text.js";
import { tikzChart, tikzDiagram } from "./tikz.js";

const PREAMBLE = String.raw`\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern,amsmath,amssymb,booktabs,float,graphicx,tikz}
\usepackage[margin=2.4cm]{geometry}
\setcounter{MaxMatrixCols}{40}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\setlength{\emergencystretch}{3em}
% Shrinks what is too wide for the page.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}\ifdim\wd\fitted>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi}`;

const CAPTION_NAMES: Record<Language, string[]> = {
  en: [],
  id: ["\\renewcommand{\\figurename}{Gambar}", "\\renewcommand{\\tablename}{Tabel}"],
};

/** A float cannot break across pages, so a longer table becomes several. */
const ROWS_PER_PAGE = 36;

function writeRich(text: Rich, language: Language): string {
  const pieces = text.map((piece) =>
    typeof piece === "string" ? escapeLatex(piece) : `\\(${formulaToLatex(piece, language)}\\)`,
  );
  return pieces.join("");
}

function writeCell(cell: Cell, language: Language): string {
  if (typeof cell === "string") return escapeLatex(cell);
  return writeRich([typeof cell === "number" ? math.value(cell) : cell.formula], language);
}

function writeRow(cells: readonly Cell[], language: Language): string {
  // The braces keep a cell that begins with a star from being read as part of the break before it.
  return `${cells.map((cell) => `{${writeCell(cell, language)}}`).join(" & ")} \\\\`;
}

function float(kind: "figure" | "table", ...lines: string[]): string {
  return [`\\begin{${kind}}[H]`, "\\centering", ...lines, `\\end{${kind}}`].join("\n");
}

function writeFigure(caption: string, picture: string): string {
  return float("figure", picture, `\\caption{${escapeLatex(caption)}}`);
}

function writeTable(block: TableBlock, language: Language): string {
  const alignments = block.head.map((_, column) => (isNumeric(block, column) ? "r" : "l"));
  const pages = groupsOf(block.rows, ROWS_PER_PAGE).map((rows) =>
    float(
      "table",
      `\\caption{${escapeLatex(block.caption)}}\\smallskip`,
      `\\fit{\\begin{tabular}{${alignments.join("")}}`,
      "\\toprule",
      writeRow(block.head, language),
      "\\midrule",
      ...rows.map((row) => writeRow(row, language)),
      "\\bottomrule",
      "\\end{tabular}}",
    ),
  );
  return pages.join("\n");
}

function writeBlock(
  block: Block,
  language: Language,
  pictures: ReadonlyMap<ChartBlock, Picture | undefined>,
): string {
  switch (block.kind) {
    case "heading":
      return `\\${block.level === 2 ? "section" : "subsection"}{${writeRich(block.text, language)}}`;
    case "paragraph":
      return writeRich(block.text, language);
    case "notice":
      return `\\begin{quote}\\small ${writeRich(block.text, language)}\\end{quote}`;
    case "formula":
      return `\\[\\fit{$\\displaystyle ${formulaToLatex(block.formula, language)}$}\\]`;
    case "table":
      return writeTable(block, language);
    case "diagram":
      return writeFigure(block.caption, tikzDiagram(block.diagram, language));
    case "panels":
      return block.charts.map((chart) => writeBlock(chart, language, pictures)).join("\n\n");
    case "chart":
      return writeFigure(block.caption, tikzChart(pictures.get(block)?.shapes ?? []));
  }
}

function chartsIn(block: Block): ChartBlock[] {
  if (block.kind === "panels") return block.charts;
  return block.kind === "chart" ? [block] : [];
}

/** The file's text. It is a job because the engine draws the charts. */
export function latexJob(title: string, blocks: readonly Block[], language: Language): Job<string> {
  const charts = blocks.flatMap(chartsIn);
  const drawing = picturesJob(charts, language);

  return job(drawing.calls, (outcomes) => {
    const drawn = drawing.finish(outcomes);
    const pictures = new Map(charts.map((chart, index) => [chart, drawn[index]]));

    const lines = [
      PREAMBLE,
      ...CAPTION_NAMES[language],
      `\\title{${escapeLatex(title)}}\\author{}\\date{}`,
      "\\begin{document}",
      "\\maketitle",
    ];
    for (const block of blocks) {
      // A formula belongs to the paragraph that leads up to it.
      if (block.kind !== "formula") lines.push("");
      lines.push(writeBlock(block, language, pictures));
    }
    return [...lines, "\\end{document}\n"].join("\n");
  });
}
