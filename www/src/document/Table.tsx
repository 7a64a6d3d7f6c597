import type { ComponentChildren, JSX } from "preact";
import { number } from "../state/locale.js";
import { Scrolls } from "../text/Scrolls.js";
import type { Cell, TableBlock } from "./blocks.js";

interface Props {
  table: TableBlock;
  /** Without it, mathematics is shown in plain words, and the typesetter is not needed. */
  typeset?(tex: string): ComponentChildren;
}

export function Table({ table: { caption, head, rows }, typeset }: Props): JSX.Element {
  const content = (cell: Cell): ComponentChildren =>
    typeof cell === "object"
      ? (typeset?.(cell.tex) ?? cell.plain)
      : typeof cell === "number"
        ? number(cell, 5)
        : cell;
  const side = (column: number): string =>
    rows.some((row) => typeof row[column] === "number") ? "" : "words";
  return (
    <Scrolls>
      <table class="ruled">
        <caption>{caption}</caption>
        <thead>
          <tr>
            {head.map((cell, at) => (
              <th key={at} scope="col" class={side(at)}>
                {typeof cell === "object" ? (
                  <>
                    <span class="spoken">{cell.plain}</span>
                    <span aria-hidden="true">{content(cell)}</span>
                  </>
                ) : (
                  content(cell)
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, key) => (
            <tr key={key}>
              {row.map((cell, at) => (
                <td key={at} class={side(at)}>
                  {content(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scrolls>
  );
}
