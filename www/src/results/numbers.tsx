// Matrices and states, as the results print them.

import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import { number, translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { Name } from "../text/Name.js";
import { Scrolls } from "../text/Scrolls.js";

export const MOST_ROWS = 24;

/** The name that the page shows for one that a result spells. */
export function symbolOf(name: string): string {
  return description.value?.compartments.find((one) => one.name === name)?.symbol ?? name;
}

export function Matrix({
  rows,
  class: kind = "matrix",
}: {
  rows: number[][];
  class?: string;
}): JSX.Element {
  if (rows.length > MOST_ROWS) return <p>{translate(COMMON.tooLarge, { size: rows.length })}</p>;
  return (
    <Scrolls>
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
    </Scrolls>
  );
}

export function StateList({ state }: { state: Record<string, number> }): JSX.Element {
  return (
    <Scrolls class="short">
      <ul class="state">
        {Object.entries(state).map(([name, value]) => (
          <li key={name}>
            <Name symbol={symbolOf(name)} /> = {number(value, 6)}
          </li>
        ))}
      </ul>
    </Scrolls>
  );
}
