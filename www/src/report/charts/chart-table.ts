// The numbers of any chart, as a table.

import type { Locale } from "../../i18n/locale.js";
import { COMMON } from "../../i18n/phrases/common.js";
import type { Spec } from "../../shared/chart-spec.js";
import type { Cell, ChartBlock, TableBlock } from "../blocks.js";
import { table } from "../blocks.js";

function valueIn({ columns }: Spec, column: number, row: number): number {
  return columns[column]?.[row] ?? Number.NaN;
}

/** Every mark, bar and point of a curve, each with the name of what it belongs to. */
function namedPoints(spec: Spec): Cell[][] {
  const marks = (spec.marks ?? []).map(({ label, at }) => [label, ...at]);
  const bars = (spec.bars ?? []).map(({ x, y }) => ["", (x[0] + x[1]) / 2, y[1]]);
  const points = spec.lines.flatMap(({ name = "", x, y }) =>
    Array.from(spec.columns[x] ?? [], (value, row) => [name, value, valueIn(spec, y, row)]),
  );
  return [...marks, ...bars, ...points];
}

/** A column for each curve if they share their points, or else a row for each point. */
export function chartTable({ translate }: Locale, { caption, spec }: ChartBlock): TableBlock {
  const { lines, bars = [] } = spec;
  const xTitle = spec.x.title ?? "x";
  const yTitle = spec.y.title ?? "y";

  const { names } = spec.y;
  if (names) {
    const rows = bars.map((bar, row) => [names[row] ?? "", bar.x[1]]);
    return table(caption, [translate(COMMON.parameter), xTitle], rows.reverse());
  }

  const [first] = lines;
  if (first && lines.every(({ x }) => x === first.x)) {
    const rows = Array.from(spec.columns[first.x] ?? [], (value, row) => [
      value,
      ...lines.map(({ y }) => valueIn(spec, y, row)),
    ]);
    return table(caption, [xTitle, ...lines.map(({ name }) => name ?? yTitle)], rows);
  }

  const rows = namedPoints(spec);
  if (rows.some(([name]) => name)) {
    return table(caption, [translate(COMMON.series), xTitle, yTitle], rows);
  }
  const unnamed = rows.map((row) => row.slice(1));
  return table(caption, [xTitle, yTitle], unnamed);
}
