import type { JSX } from "preact";
import { Choice, inputOptions } from "../controls/Choice.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { Subject } from "../report/subject.js";
import { shownCompartment } from "../report/subject.js";
import { translate } from "../state/locale.js";
import { commit } from "../state/store.js";

/** The choice of the compartment that the studies draw. */
export function CompartmentChoice({ subject }: { subject: Subject }): JSX.Element {
  return (
    <Choice
      label={translate(COMMON.compartment)}
      value={shownCompartment(subject)?.ascii}
      options={inputOptions(subject.model.compartments)}
      onChoose={(show) => commit({ show })}
    />
  );
}
