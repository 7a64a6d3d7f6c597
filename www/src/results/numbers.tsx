// Matrices and states, as the results print them.

import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import { briefSymbols } from "../shared/brief-names.js";
import { familyKey } from "../shared/names.js";
import { number, translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { Name } from "../text/Name.js";
import { ScrollBox } from "../text/ScrollBox.js";

/** A larger matrix could not be read on a screen, and is slow to redraw as a slider moves. */
export const MOST_ROWS = 24;
const STATE_DIGITS = 6;

/** The name that the page shows for one that a result spells. */
export function symbolOf(name: string): string {
  return description.value?.compartments.find((one) => one.name === name)?.symbol ?? name;
}

/** The same for a list, in which a whole family is one name. */
export function symbolsOf(names: readonly string[]): string[] {
  return description.value ? briefSymbols(description.value, names) : [...names];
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

/** Each symbol with its value. A family whose members all have one value is listed once. */
function stateEntries(state: Record<string, number>): [symbol: string, value: string][] {
  const families = new Map<string, string[]>();
  for (const name of Object.keys(state)) {
    const family = familyKey(name);
    families.set(family, [...(families.get(family) ?? []), name]);
  }

  const shown = (name: string): string => number(state[name] ?? Number.NaN, STATE_DIGITS);
  return [...families.values()].flatMap((names): [string, string][] => {
    const [value = "", ...otherValues] = new Set(names.map(shown));
    const [symbol = "", ...otherSymbols] =
      names.length > 1 ? symbolsOf(names) : names.map(symbolOf);
    if (otherValues.length + otherSymbols.length === 0) return [[symbol, value]];
    return names.map((name) => [symbolOf(name), shown(name)]);
  });
}

export function StateList({ state }: { state: Record<string, number> }): JSX.Element {
  return (
    <ScrollBox class="short">
      <ul class="state">
        {stateEntries(state).map(([symbol, value]) => (
          <li key={symbol}>
            <Name symbol={symbol} /> = {value}
          </li>
        ))}
      </ul>
    </ScrollBox>
  );
}
