import type { JSX } from "preact";
import { Choice, optionsOf } from "../controls/Choice.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { Description } from "../shared/calls.js";
import { translate } from "../state/locale.js";
import { commit } from "../state/store.js";
import { shown } from "./choices.js";

/** The choice of the compartment that the studies draw. */
export function Shown({ model }: { model: Description }): JSX.Element {
  return (
    <Choice
      label={translate(COMMON.compartment)}
      value={shown(model)?.ascii}
      options={optionsOf(model.compartments)}
      onChoose={(show) => commit({ show })}
    />
  );
}
