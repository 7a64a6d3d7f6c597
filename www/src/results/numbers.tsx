// Matrices and states, as the results print them.

import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import { number, translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { Name } from "../text/Name.js";
import { ScrollBox } from "../text/ScrollBox.js";

/** A larger matrix could not be read on a screen, and is slow to redraw as a slider moves. */
export const MOST_ROWS = 24;

/** The name that the page shows for one that a result spells. */
export function symbolOf(name: string): string {
  return description.value?.compartments.find((one) => one.name === name)?.symbol ?? name;
}

interface MatrixProps {
  rows: number[][];
  class?: string;
}

export function Matrix({ rows, class: kind = "matrix" }: MatrixProps): JSX.Element {
  if (rows.length > MOST_ROWS) return <p>{translate(COMMON.tooLarge, { size: rows.length })}</p>;
  return (
    <ScrollBox>
      <table class={kind}>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i}>
              {row.map((entry, j) => (
                <td key={j}>{number(entry)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollBox>
  );
}

export function StateList({ state }: { state: Record<string, number> }): JSX.Element {
  return (
    <ScrollBox class="short">
      <ul class="state">
        {Object.entries(state).map(([name, value]) => (
          <li key={name}>
            <Name symbol={symbolOf(name)} /> = {number(value, 6)}
          </li>
        ))}
      </ul>
    </ScrollBox>
  );
}
