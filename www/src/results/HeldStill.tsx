// Results that hold the rates of a seasonal or pulsed model still, and so decide nothing about it.
// They are folded away beneath a sentence that says so.

import type { ComponentChildren, JSX } from "preact";
import { Fold } from "../controls/Fold.js";
import { PERIODIC } from "../i18n/phrases/periodic.js";
import { translate } from "../state/locale.js";

const PHRASES = {
  r0: { remark: PERIODIC.howFound, title: PERIODIC.frozenWorking },
  equilibria: { remark: PERIODIC.noRest, title: PERIODIC.frozenEquilibria },
};

interface Props {
  subject: keyof typeof PHRASES;
  children: ComponentChildren;
}

export default function HeldStill({ subject, children }: Props): JSX.Element {
  const { remark, title } = PHRASES[subject];
  return (
    <>
      <p>{translate(remark)}</p>
      <Fold title={translate(title)}>{() => <div>{children}</div>}</Fold>
    </>
  );
}
