// A document as one LaTeX file. It needs only packages that every installation has.

import {
  type Block,
  type Cell,
  type Rich,
  type TableBlock,
  texNumber,
} from "../document/blocks.js";
import { language } from "../state/locale.js";
import { figuresOf } from "./figure.js";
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
const ROWS_PER_PAGE = 36;

const rich = (text: Rich): string =>
  text
    .map((piece) => (typeof piece === "string" ? escapeLatex(piece) : `\\(${piece.tex}\\)`))
    .join("");
const cell = (value: Cell): string =>
  rich([typeof value === "number" ? { tex: texNumber(value) } : value]);

function float(kind: "figure" | "table", caption: string, body: string): string {
  const title = `\\caption{${escapeLatex(caption)}}`;
  return `\\begin{${kind}}[H]\n\\centering\n${kind === "table" ? `${title}\\smallskip\n${body}` : `${body}\n${title}`}\n\\end{${kind}}`;
}

function table({ caption, head, rows }: TableBlock): string {
  const columns = head
    .map((_, at) => (rows.some((row) => typeof row[at] === "number") ? "r" : "l"))
    .join("");
  // The braces keep a cell that begins with a star from being read as part of the line break before it.
  const line = (row: Cell[]): string =>
    `${row.map((value) => `{${cell(value)}}`).join(" & ")} \\\\`;
  const page = (at: number): string => {
    const body = rows
      .slice(at * ROWS_PER_PAGE, (at + 1) * ROWS_PER_PAGE)
      .map(line)
      .join("\n");
    return float(
      "table",
      caption,
      `\\fit{\\begin{tabular}{${columns}}\n\\toprule\n${line(head)}\n\\midrule\n${body}\n\\bottomrule\n\\end{tabular}}`,
    );
  };
  return Array.from({ length: Math.ceil(rows.length / ROWS_PER_PAGE) }, (_, at) => page(at)).join(
    "\n",
  );
}

export async function latexOf(title: string, blocks: readonly Block[]): Promise<string> {
  const charts = blocks.flatMap((block) =>
    block.kind === "chart" ? [block] : block.kind === "panels" ? block.charts : [],
  );
  const figures = await figuresOf(charts);
  const write = (block: Block): string => {
    switch (block.kind) {
      case "heading":
        return `\\${block.level === 2 ? "section" : "subsection"}{${rich(block.text)}}`;
      case "paragraph":
        return rich(block.text);
      case "notice":
        return `\\begin{quote}\\small ${rich(block.text)}\\end{quote}`;
      case "formula":
        return `\\[\\fit{$\\displaystyle ${block.tex}$}\\]`;
      case "table":
        return table(block);
      case "diagram":
        return float("figure", block.caption, tikzDiagram(block.diagram));
      case "panels":
        return block.charts.map(write).join("\n\n");
      case "chart":
        return float(
          "figure",
          block.caption,
          tikzChart(figures[charts.indexOf(block)]?.shapes ?? []),
        );
    }
  };
  const names =
    language.value === "id"
      ? ["\\renewcommand{\\figurename}{Gambar}", "\\renewcommand{\\tablename}{Tabel}"]
      : [];
  const body = blocks
    .map((block) => (block.kind === "formula" ? "\n" : "\n\n") + write(block))
    .join("");
  return [
    PREAMBLE,
    ...names,
    `\\title{${escapeLatex(title)}}\\author{}\\date{}`,
    `\\begin{document}\n\\maketitle${body}`,
    "\\end{document}\n",
  ].join("\n");
}
