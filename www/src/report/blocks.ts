// A document as data, and the functions that build its plainer blocks. The page, the printed report
// and the LaTeX file are all written from the same blocks.
import type { Diagnostic } from "#library/types.js";
import { cutRemark } from "../i18n/cut.js";
import type { Locale } from "../i18n/locale.js";
import { DOCUMENT_DIGITS } from "../i18n/locale.js";
import type { Spec } from "../shared/chart-spec.js";
import type { Phrase } from "../shared/language.js";
import { groupsOf } from "../shared/lists.js";
import type { Diagram } from "./diagram.js";
import type { Formula, Line } from "./formula.js";

/** Text with mathematics in it. A string is always plain text, whoever wrote it. */
export type Rich = (string | Formula)[];

/** A cell of a table. Mathematics comes with plain words for a spreadsheet. */
export type Cell = string | number | { formula: Formula; plain: string };

export interface LegendEntry {
  label: string;
  colour: number;
  dash?: number[];
  width?: number;
  /** Without it, the sample is a line. */
  shape?: "dot" | "ring" | "area";
}

export interface ChartBlock {
  kind: "chart";
  caption: string;
  spec: Spec;
  legend: LegendEntry[];
  height?: number;
  /** Its numbers as a table, where the lines of the chart would not make a good one. */
  data?(): TableBlock | Promise<TableBlock>;
  /** The parameters on its axes, if a click on it may set them. */
  parameters?: { x: string; y: string };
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
  | { kind: "formula"; formula: Formula }
  | { kind: "diagram"; caption: string; diagram: Diagram }
  | { kind: "panels"; charts: ChartBlock[]; columns: number }
  | TableBlock
  | ChartBlock;

/** A page cannot break inside a formula, so longer runs of equations become several. */
const LINES_PER_FORMULA = 10;

/** A translated phrase whose gaps may be formulas. */
export function sentence(
  locale: Locale,
  phrase: Phrase,
  gaps: Record<string, string | number | Formula> = {},
): Rich {
  // The gaps are found before any is filled, so braces in a user's text are never taken for one.
  const pieces = locale.translate(phrase).split(/(\{\w+\})/);
  return pieces.filter(Boolean).map((piece) => {
    const gap = piece.startsWith("{") ? (gaps[piece.slice(1, -1)] ?? piece) : piece;
    return typeof gap === "number" ? locale.number(gap, DOCUMENT_DIGITS) : gap;
  });
}

function asRich(text: string | Rich): Rich {
  return typeof text === "string" ? [text] : text;
}

export function heading(text: string | Rich): Block {
  return { kind: "heading", level: 2, text: asRich(text) };
}

export function subheading(text: string | Rich): Block {
  return { kind: "heading", level: 3, text: asRich(text) };
}

/** The sentences, with a space between each two. */
export function paragraph(...sentences: (string | Rich)[]): Block {
  const spaced = sentences.flatMap((text) => [" ", ...asRich(text)]);
  return { kind: "paragraph", text: spaced.slice(1) };
}

export function notice(text: string): Block {
  return { kind: "notice", text: [text] };
}

/** Errors and warnings, each said once. */
export function notices(locale: Locale, diagnostics: readonly (Diagnostic | undefined)[]): Block[] {
  const texts = diagnostics.flatMap((diagnostic) => (diagnostic ? locale.explain(diagnostic) : []));
  return [...new Set(texts)].map(notice);
}

/** The fault of one of several runs. */
export function faultOf(locale: Locale, name: string, fault: Diagnostic): Block {
  return notice(`${name}: ${locale.explain(fault)}`);
}

export function translated(locale: Locale, phrases: readonly Phrase[]): string[] {
  return phrases.map((phrase) => locale.translate(phrase));
}

export function table(caption: string, head: Cell[], rows: Cell[][]): TableBlock {
  return { kind: "table", caption, head, rows };
}

/** Whether a column holds numbers, and so is aligned to the right. */
export function isNumeric({ rows }: TableBlock, column: number): boolean {
  return rows.some((row) => typeof row[column] === "number");
}

/** A formula on a line of its own. */
export function displayed(formula: Formula): Block {
  return { kind: "formula", formula };
}

/** Equations one under another. */
export function aligned(lines: readonly Line[]): Block[] {
  const groups = groupsOf(lines, LINES_PER_FORMULA);
  return groups.map((group) => displayed({ kind: "aligned", lines: group }));
}

/** The first items of a list, and the paragraph that says so if there are more. */
export function firstOf<Item>(
  locale: Locale,
  all: readonly Item[],
  most: number,
  items: Phrase,
): { shown: Item[]; note: Block[] } {
  const remark = cutRemark(locale, items, { shown: most, count: all.length });
  return { shown: all.slice(0, most), note: remark ? [paragraph(remark)] : [] };
}
