// Eigenvalues or characteristic roots, as the results print them.

import type { JSX } from "preact";
import type { Equilibrium } from "#library/types.js";
import { number } from "../state/locale.js";
import { ScrollBox } from "../text/ScrollBox.js";

export function RootList({ roots }: { roots: Equilibrium["eigenvalues"] }): JSX.Element {
  // A conjugate pair is written once.
  const written = roots
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => (im > 0 ? `${number(re)} ± ${number(im)}i` : number(re)));

  return (
    <ScrollBox class="short">
      <ul class="state">
        {written.map((value, index) => (
          <li key={index}>{value}</li>
        ))}
      </ul>
    </ScrollBox>
  );
}
