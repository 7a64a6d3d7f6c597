import type { JSX } from "preact";
import { Choice, optionsOf } from "../controls/Choice.js";
import { say } from "../i18n/language.js";
import type { Description } from "../shared/calls.js";
import { commit } from "../state/store.js";
import { shown } from "./choices.js";

/** The choice of the compartment that the studies draw. */
export function Shown({ model }: { model: Description }): JSX.Element {
  return (
    <Choice
      label={say("compartment")}
      value={shown(model)?.ascii}
      options={optionsOf(model.compartments)}
      onChoose={(show) => commit({ show })}
    />
  );
}
