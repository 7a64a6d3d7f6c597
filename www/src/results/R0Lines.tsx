// The three lines of the headline: a reproduction number, a second one, and what they mean.

import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { number } from "../state/locale.js";

const LEAST_DIGITS = 4;

/** With enough digits to show on which side of 1 the value lies. */
export function reproductionNumber(value: number, side: R0["initialSide"]): string {
  if (side === "at") return number(value, LEAST_DIGITS);
  const firstDifferingDecimal = -Math.floor(Math.log10(Math.abs(value - 1)));
  return number(value, Math.max(LEAST_DIGITS, firstDifferingDecimal + 2));
}

export interface Lines {
  subscript: string;
  value: string;
  /** What the value is taken over. It is shown wherever the value is. */
  scope?: string;
  /** Another reproduction number, in a sentence. */
  second?: string;
  meaning?: string;
}

export function R0Lines({ subscript, value, scope, second, meaning }: Lines): JSX.Element {
  return (
    <>
      <p class="r0">
        <span class="name">
          <var>R</var>
          <sub>{subscript}</sub>
        </span>
        {" = "}
        <output>{value}</output>
        {scope && <small> {scope}</small>}
      </p>
      <p class="initial">{second}</p>
      <p class="meaning">{meaning}</p>
    </>
  );
}
