// The state of a model with groups: the total of each family, and its members in a fold.

import type { JSX } from "preact";
import { Fold } from "../controls/Fold.js";
import { EQUILIBRIA } from "../i18n/phrases/equilibria.js";
import { familyKey, splitName } from "../shared/names.js";
import { number, translate } from "../state/locale.js";
import { Name } from "../text/Name.js";
import { ScrollBox } from "../text/ScrollBox.js";
import { StateList, symbolOf } from "./numbers.js";

export default function StateByFamily({ state }: { state: Record<string, number> }): JSX.Element {
  const totals = new Map<string, number>();
  for (const [name, value] of Object.entries(state)) {
    const family = familyKey(symbolOf(name));
    totals.set(family, (totals.get(family) ?? 0) + value);
  }
  // Beside a compartment that has the family's own name, the total keeps its brackets.
  const shown = (key: string): string => {
    const { family } = splitName(key);
    return totals.has(family) ? key : family;
  };

  return (
    <>
      <h4>{translate(EQUILIBRIA.totals)}</h4>
      <ScrollBox class="short">
        <ul class="state">
          {[...totals].map(([family, total]) => (
            <li key={family}>
              <Name symbol={shown(family)} /> = {number(total, 6)}
            </li>
          ))}
        </ul>
      </ScrollBox>
      <Fold title={translate(EQUILIBRIA.byGroup)}>{() => <StateList state={state} />}</Fold>
    </>
  );
}
