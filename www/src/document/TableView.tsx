import type { ComponentChildren, JSX } from "preact";
import { DOCUMENT_DIGITS } from "../i18n/locale.js";
import type { Cell, TableBlock } from "../report/blocks.js";
import { isNumeric } from "../report/blocks.js";
import type { Formula } from "../report/formula.js";
import { number } from "../state/locale.js";
import { ScrollBox } from "../text/ScrollBox.js";

interface Props {
  table: TableBlock;
  /** Without it, mathematics is shown in plain words, and the typesetter is not needed. */
  typeset?(formula: Formula): ComponentChildren;
}

/** Words among numbers, such as "9 values, from 1 to 10", which may be broken into lines. */
function isPhrase(cell: Cell): boolean {
  return typeof cell === "string" && /\p{L}/u.test(cell);
}

export function TableView({ table, typeset }: Props): JSX.Element {
  const classes = table.head.map((_, column) => (isNumeric(table, column) ? "" : "words"));

  const content = (cell: Cell): ComponentChildren => {
    if (typeof cell === "string") return cell;
    if (typeof cell === "number") return number(cell, DOCUMENT_DIGITS);
    return typeset?.(cell.formula) ?? cell.plain;
  };
  // A screen reader repeats a column's heading in every row, so it is given the plain words.
  const headContent = (cell: Cell): ComponentChildren => {
    if (typeof cell !== "object") return content(cell);
    return (
      <>
        <span class="spoken">{cell.plain}</span>
        <span aria-hidden="true">{content(cell)}</span>
      </>
    );
  };

  return (
    <ScrollBox>
      <table class="ruled">
        <caption>{table.caption}</caption>
        <thead>
          <tr>
            {table.head.map((cell, column) => (
              <th key={column} scope="col" class={classes[column]}>
                {headContent(cell)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((row, index) => (
            <tr key={index}>
              {row.map((cell, column) => (
                <td key={column} class={classes[column] || (isPhrase(cell) ? "phrase" : "")}>
                  {content(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollBox>
  );
}
