// The first and last rows of a table that has been read.

import type { JSX } from "preact";
import type { Table } from "#library/data-types.js";
import { TableView } from "../document/TableView.js";
import { DATA } from "../i18n/phrases/data.js";
import { LISTS } from "../i18n/phrases/lists.js";
import type { Cell } from "../report/blocks.js";
import { table } from "../report/blocks.js";
import { translate } from "../state/locale.js";
import { CutNote } from "../text/CutNote.js";

const MOST_COLUMNS = 40;
const FIRST_ROWS = 4;
const LAST_ROWS = 2;

export function Preview({ table: { columns: all } }: { table: Table }): JSX.Element {
  const columns = all.slice(0, MOST_COLUMNS);
  const count = all[0]?.values.length ?? 0;
  const rowsFrom = (start: number, length: number): Cell[][] =>
    Array.from({ length }, (_, index) => columns.map(({ values }) => values[start + index] ?? ""));

  const dots = columns.map(() => "⋮");
  const rows =
    count > FIRST_ROWS + LAST_ROWS
      ? [...rowsFrom(0, FIRST_ROWS), dots, ...rowsFrom(count - LAST_ROWS, LAST_ROWS)]
      : rowsFrom(0, count);
  const head = columns.map(({ name, kind }) =>
    kind === "text" ? `${name} (${translate(DATA.text)})` : name,
  );
  return (
    <div class="preview">
      <TableView table={table(translate(DATA.preview, { count }), head, rows)} />
      <CutNote items={LISTS.columns} shown={MOST_COLUMNS} count={all.length} />
    </div>
  );
}
