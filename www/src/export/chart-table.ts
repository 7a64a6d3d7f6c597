import type { Cell, ChartBlock, TableBlock } from "../document/blocks.js";
import { COMMON } from "../i18n/phrases/common.js";
import { translate } from "../state/locale.js";

/** The numbers of a chart: a column for each curve if they share their points, or else a row for each point. */
export function tableOf({
  caption,
  spec: { x, y, columns, lines, marks = [], bars = [] },
}: ChartBlock): TableBlock {
  const [across, up, [first]] = [x.title ?? "x", y.title ?? "y", lines];
  const column = (at: number): number[] => [...(columns[at] ?? [])];
  const table = (head: Cell[], rows: Cell[][]): TableBlock => ({
    kind: "table",
    caption,
    head,
    rows,
  });
  if (y.names)
    return table(
      [translate(COMMON.parameter), across],
      bars.map((bar, at) => [y.names?.[at] ?? "", bar.x[1]]).reverse(),
    );
  if (first && lines.every((line) => line.x === first.x)) {
    const rows = column(first.x).map((value, row) => [
      value,
      ...lines.map((line) => columns[line.y]?.[row] ?? Number.NaN),
    ]);
    return table([across, ...lines.map(({ name }) => name ?? up)], rows);
  }
  const curves = lines.flatMap((line) =>
    column(line.x).map((value, row) => [
      line.name ?? "",
      value,
      columns[line.y]?.[row] ?? Number.NaN,
    ]),
  );
  const boxes = bars.map((bar) => ["", (bar.x[0] + bar.x[1]) / 2, bar.y[1]]);
  const rows = [...marks.map(({ label, at }) => [label, ...at]), ...boxes, ...curves];
  return rows.some(([name]) => name)
    ? table([translate(COMMON.series), across, up], rows)
    : table(
        [across, up],
        rows.map((row) => row.slice(1)),
      );
}
