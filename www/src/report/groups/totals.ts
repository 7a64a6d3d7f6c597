// A family of compartments, or a part of one, as a single curve: the sum of its members.

import type { Simulation } from "#library/types.js";
import { ANY_GROUP } from "../../shared/brief-names.js";
import { sumOf } from "../../shared/lists.js";
import { byFamily, splitName } from "../../shared/names.js";
import type { Description, InputFamily, ShownInput } from "../../shared/results.js";
import type { StyledInput } from "../charts/palette.js";
import { styled } from "../charts/palette.js";
import type { Selection } from "./families.js";
import { bracketsOf, membersIn, sumFormula } from "./families.js";
import { peakOf } from "./peak.js";

/** The sum of the selected members of a family of compartments, in the family's look. */
export function sumOfMembers(
  model: Description,
  family: InputFamily,
  compartments: readonly StyledInput[],
  selection: Selection,
): StyledInput | undefined {
  const members = membersIn(model, family, selection);
  const names = new Set(members);
  const selected = compartments.filter(({ name }) => names.has(name));
  const [first] = selected;
  if (!first) return undefined;

  // Beside a compartment that has the family's own name, the total keeps its brackets.
  const hasNamesake = model.compartments.some(({ name }) => name === family.name);
  const whole = hasNamesake ? `[${family.sets.map(() => ANY_GROUP).join()}]` : "";
  const brackets = bracketsOf(model, family, selection) || whole;
  return {
    ...first,
    name: family.name + brackets,
    symbol: family.symbol + brackets,
    ascii: splitName(first.ascii).family + whole,
    label: selected.every(({ label }) => label === first.label) ? first.label : null,
    infected: selected.some(({ infected }) => infected),
    value: sumOf(selected.map(({ value }) => value)),
    members,
    formula: sumFormula(model, family, selection),
  };
}

/** The compartments, with each family as one. `selectionOf` may narrow a family to some groups. */
export function totalsOf(
  model: Description,
  selectionOf: (family: InputFamily) => Selection = () => [],
): StyledInput[] {
  return byFamily(styled(model.compartments)).flatMap((members) => {
    const family = model.families[members[0].family ?? -1];
    if (!family) return members;
    return sumOfMembers(model, family, members, selectionOf(family)) ?? [];
  });
}

function namesIn({ name, members }: ShownInput): readonly string[] {
  return members ?? [name];
}

/** The value of a compartment, or of a total, in a state. */
export function amountOf(shown: ShownInput, state: Record<string, number>): number {
  return sumOf(namesIn(shown).map((name) => state[name] ?? Number.NaN));
}

/** Its values along a run or a branch. */
export function seriesOf(
  shown: ShownInput,
  series: Record<string, ArrayLike<number>>,
): Float64Array {
  const columns = namesIn(shown).map((name) => series[name] ?? []);
  const sum = new Float64Array(columns[0]?.length ?? 0);
  for (const column of columns) {
    for (let row = 0; row < sum.length; row++) {
      sum[row] = (sum[row] ?? 0) + (column[row] ?? Number.NaN);
    }
  }
  return sum;
}

/** A run that also has the series, the peak and the final value of each of these totals. */
export function withTotals(run: Simulation, shown: readonly ShownInput[]): Simulation {
  const series = { ...run.series };
  const peak = { ...run.peak };
  const peakTime = { ...run.peakTime };
  const final = { ...run.final };

  for (const total of shown) {
    if (!total.members || total.members.includes(total.name)) continue;
    const values = seriesOf(total, run.series);
    const { time, height } = peakOf(run.t, values);
    series[total.name] = values;
    peak[total.name] = height;
    peakTime[total.name] = time;
    final[total.name] = amountOf(total, run.final);
  }
  return { ...run, series, peak, peakTime, final };
}
