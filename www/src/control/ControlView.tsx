import type { JSX } from "preact";
import { Study } from "../document/Study.js";
import { Shown } from "../explore/Shown.js";
import { CONTROL } from "../i18n/phrases/control.js";
import { BUILT_INS } from "../shared/built-in.js";
import { translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { optimum, strategies } from "./optimum.js";

export default function ControlView(): JSX.Element | null {
  const model = description.value;
  if (!model) return null;
  if (model.controls.length === 0) {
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
  return (
    <>
      <Study title={translate(CONTROL.best)} job={optimum(model)} isLong>
        <Shown model={model} />
      </Study>
      <Study job={strategies(model)} isLong />
    </>
  );
}
