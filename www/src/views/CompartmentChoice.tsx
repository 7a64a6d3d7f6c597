import type { JSX } from "preact";
import type { MenuOption } from "../controls/Choice.js";
import { Choice, inputOptions } from "../controls/Choice.js";
import { labelledName } from "../i18n/names.js";
import { COMMON } from "../i18n/phrases/common.js";
import { GROUPS } from "../i18n/phrases/groups.js";
import { totalsOf } from "../report/groups/totals.js";
import type { Subject } from "../report/subject.js";
import { shownCompartment } from "../report/subject.js";
import type { Description } from "../shared/results.js";
import { locale, translate } from "../state/locale.js";
import { commit } from "../state/store.js";

/** The compartments with each family as its total, and then the members of each. */
export function compartmentOptions(model: Description): MenuOption[] {
  const totals = totalsOf(model).map((total): MenuOption => {
    const name = labelledName(locale.value, total);
    return [total.ascii, total.members ? translate(GROUPS.totalOf, { name }) : name];
  });
  return [...totals, ...inputOptions(model.compartments.filter(({ family }) => family !== null))];
}

/** The choice of the compartment that the studies draw. */
export function CompartmentChoice({ subject }: { subject: Subject }): JSX.Element {
  return (
    <Choice
      label={translate(COMMON.compartment)}
      value={shownCompartment(subject)?.ascii}
      options={compartmentOptions(subject.model)}
      onChoose={(show) => commit({ show })}
    />
  );
}
