import type { JSX } from "preact";
import { Study } from "../document/Study.js";
import { CONTROL } from "../i18n/phrases/control.js";
import { optimalControlSection, strategiesSection } from "../report/studies/control.js";
import { BUILT_INS } from "../shared/built-in.js";
import { locale, translate } from "../state/locale.js";
import { presentSubject } from "../state/subject.js";
import { CompartmentChoice } from "./CompartmentChoice.js";

function HowToAddControl(): JSX.Element {
  const example = BUILT_INS.find(({ text }) => /^control /m.test(text));
  return (
    <section class="sheet">
      <h2>{translate(CONTROL.best)}</h2>
      <p>{translate(CONTROL.how)}</p>
      <pre>{"control u in [0, 0.9]\nminimize: I + 100 u^2"}</pre>
      <a href={`#model=${example?.id}&view=control`}>{translate(CONTROL.example)}</a>
    </section>
  );
}

export default function ControlView(): JSX.Element | null {
  const subject = presentSubject.value;
  if (!subject) return null;
  if (subject.model.controls.length === 0) return <HowToAddControl />;

  return (
    <>
      <Study
        title={translate(CONTROL.best)}
        section={optimalControlSection(subject, locale.value)}
        isLong
      >
        <CompartmentChoice subject={subject} />
      </Study>
      <Study section={strategiesSection(subject, locale.value)} isLong />
    </>
  );
}
