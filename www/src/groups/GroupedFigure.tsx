// The main chart of a model with groups, and the menus that choose among them.

import type { JSX } from "preact";
import type { Simulation } from "#library/types.js";
import { Figure } from "../chart/Figure.js";
import type { MenuOption } from "../controls/Choice.js";
import { Choice } from "../controls/Choice.js";
import { GROUPS } from "../i18n/phrases/groups.js";
import type { Solution } from "../report/charts/solution.js";
import type { Breakdown } from "../report/groups/charted.js";
import { breakdownsOf, chosenBreakdown, chosenGroup, showing } from "../report/groups/charted.js";
import { plainName } from "../shared/names.js";
import type { Description } from "../shared/results.js";
import { locale, translate } from "../state/locale.js";
import { commit, state } from "../state/store.js";
import { presentCharted } from "./charted.js";

interface SetProps {
  model: Description;
  set: number;
  isOnlySet: boolean;
}

function GroupChoice({ model, set, isOnlySet }: SetProps): JSX.Element {
  const { indices = [], groups = [] } = model.groups[set] ?? {};
  const [index = ""] = indices;
  const choose = (group: string): void => {
    const choices = (state.peek().groups ?? []).filter(([other]) => !indices.includes(other));
    if (group) choices.push([index, group]);
    commit({ groups: choices.length > 0 ? choices : undefined });
  };
  return (
    <Choice
      label={translate(isOnlySet ? GROUPS.group : GROUPS.groupOf, { index })}
      value={groups[chosenGroup(model, state.value, set) ?? -1] ?? ""}
      options={[
        ["", translate(GROUPS.allSummed)],
        ...groups.map((group): MenuOption => [group, group]),
      ]}
      onChoose={choose}
    />
  );
}

function GroupMenus({ model }: { model: Description }): JSX.Element | null {
  const breakdowns = breakdownsOf(model);
  if (breakdowns.length === 0) return null;

  const chosen = chosenBreakdown(model, state.value);
  const sets = [...new Set(breakdowns.map(({ set }) => set))];
  const isOnlySet = sets.length === 1;
  const optionOf = ({ family, key }: Breakdown): MenuOption => {
    const gaps = { name: plainName(family.symbol), index: key[1] };
    return [key.join(), translate(isOnlySet ? GROUPS.byGroup : GROUPS.byIndex, gaps)];
  };
  const choose = (value: string): void =>
    commit({ split: breakdowns.find(({ key }) => key.join() === value)?.key });

  return (
    <div class="toolbar group-menus">
      <Choice
        label={translate(GROUPS.curves)}
        value={chosen?.key.join() ?? ""}
        options={[["", translate(GROUPS.everyCompartment)], ...breakdowns.map(optionOf)]}
        onChoose={choose}
      />
      {sets
        .filter((set) => set !== chosen?.set)
        .map((set) => (
          <GroupChoice key={set} model={model} set={set} isOnlySet={isOnlySet} />
        ))}
    </div>
  );
}

export default function GroupedFigure({ model }: { model: Description }): JSX.Element | null {
  const shown = presentCharted.value;
  if (!shown) return null;

  // The table has the curves, and after them every compartment that is not one.
  const tabulate = (run: Simulation): Solution => {
    const curves = shown.listed.description.compartments;
    const names = new Set(curves.map(({ name }) => name));
    const others = model.compartments.filter(({ name }) => !names.has(name));
    return showing({ description: model, run }, [...curves, ...others]);
  };
  const remark = shown.remark(locale.value);

  return (
    <>
      <GroupMenus model={model} />
      <Figure drawn={shown.drawn} tabulate={tabulate} />
      {remark && <p class="aside">{remark}</p>}
    </>
  );
}
