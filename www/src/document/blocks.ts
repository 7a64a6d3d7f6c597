// A document as data. The page, the printed report and the LaTeX file are all made from the same blocks.

import type { Diagnostic } from "#library/types.js";
import type { Phrase } from "../i18n/language.js";
import type { Locale } from "../i18n/locale.js";
import type { Spec } from "../shared/chart-spec.js";
import { explain, language, number } from "../state/locale.js";
import type { Diagram } from "./diagram.js";

export interface Tex {
  tex: string;
}

/** Text with mathematics in it. A string is always plain text, whoever wrote it. */
export type Rich = (string | Tex)[];

/** A cell of a table. Mathematics comes with plain words for a spreadsheet. */
export type Cell = string | number | (Tex & { plain: string });

export interface Key {
  label: string;
  colour: number;
  dash?: number[];
  width?: number;
  shape?: "dot" | "ring" | "area";
}

export interface ChartBlock {
  kind: "chart";
  caption: string;
  spec: Spec;
  legend: Key[];
  height?: number;
  /** Its numbers as a table, where the lines of the chart would not make a good one. */
  data?(): Promise<TableBlock>;
  /** What a click on it does. */
  pick?(x: number, y: number): void;
}

export interface TableBlock {
  kind: "table";
  caption: string;
  head: Cell[];
  rows: Cell[][];
}

export type Block =
  | { kind: "heading"; level: 2 | 3; text: Rich }
  | { kind: "paragraph" | "notice"; text: Rich }
  | { kind: "formula"; tex: string }
  | { kind: "diagram"; caption: string; diagram: Diagram }
  | { kind: "panels"; charts: ChartBlock[]; columns: number }
  | TableBlock
  | ChartBlock;

export type RichGaps = Record<string, string | number | Tex>;

export function sentence(locale: Locale, phrase: Phrase, gaps: RichGaps = {}): Rich {
  const pieces = locale.translate(phrase).split(/(\$.+?\$|\{\w+\})/);
  return pieces.filter(Boolean).map((piece) => {
    if (piece.startsWith("$")) return { tex: piece.slice(1, -1) };
    const gap = piece.startsWith("{") ? (gaps[piece.slice(1, -1)] ?? piece) : piece;
    return typeof gap === "number" ? locale.number(gap, 5) : gap;
  });
}

export const heading = (text: Rich, level: 2 | 3 = 2): Block => ({ kind: "heading", level, text });
export const paragraph = (...texts: Rich[]): Block => ({
  kind: "paragraph",
  text: texts.flatMap((text, at) => (at ? [" ", ...text] : text)),
});
export const formula = (tex: string): Block => ({ kind: "formula", tex });

export function notices(diagnostics: readonly (Diagnostic | undefined)[]): Block[] {
  const texts = diagnostics.flatMap((one) => (one ? [explain(one)] : []));
  return [...new Set(texts)].map((text) => ({ kind: "notice", text: [text] }));
}

/** A number in LaTeX, as the page's language writes it. */
export function texNumber(value: number, digits = 5): string {
  const [mantissa = "", raised] = number(value, digits).split("\u00a0×\u00a010");
  const exponent = raised?.replace(/./g, (c) =>
    c === "⁻" ? "-" : String("⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(c)),
  );
  const plain = mantissa.replace("−", "-").replace("–", "-").replaceAll(",", "{,}");
  return exponent ? `${plain} \\times 10^{${exponent}}` : plain;
}

/** The engine's LaTeX with the language's decimal mark. */
export function local(tex: string): string {
  return language.value === "id" ? tex.replace(/(\d)\.(\d)/g, "$1{,}$2") : tex;
}

export function matrix(rows: readonly (readonly string[])[]): string {
  const gap = rows.some((row) => row.some((entry) => entry.includes("\\frac")))
    ? " \\\\[1.1em] "
    : " \\\\ ";
  return `\\begin{pmatrix} ${rows.map((row) => row.join(" & ").replaceAll("\\frac", "\\dfrac")).join(gap)} \\end{pmatrix}`;
}

/** Equations one under another, lined up at their first equals sign. */
export function aligned(lines: readonly string[]): Block[] {
  const pages = Array.from({ length: Math.ceil(lines.length / 10) }, (_, at) =>
    lines.slice(10 * at, 10 * at + 10),
  );
  return pages.map((page) =>
    formula(
      `\\begin{aligned} ${page.map((line) => line.replace(" = ", " &= ")).join(" \\\\[0.7em] ")} \\end{aligned}`,
    ),
  );
}
