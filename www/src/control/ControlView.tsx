import type { JSX } from "preact";
import { Study } from "../document/Study.js";
import { Shown } from "../explore/Shown.js";
import { BUILT_INS } from "../shared/built-in.js";
import { description } from "../state/results.js";
import { optimum, strategies } from "./optimum.js";
import { words } from "./phrases.js";

export default function ControlView(): JSX.Element | null {
  const model = description.value;
  if (!model) return null;
  if (model.controls.length === 0) {
    const example = BUILT_INS.find(({ text }) => /^control /m.test(text));
    return (
      <section class="sheet">
        <h2>{words("best")}</h2>
        <p>{words("how")}</p>
        <pre>{"control u in [0, 0.9]\nminimize: I + 100 u^2"}</pre>
        <a href={`#model=${example?.id}&view=control`}>{words("example")}</a>
      </section>
    );
  }
  return (
    <>
      <Study title={words("best")} job={optimum(model)} isLong>
        <Shown model={model} />
      </Study>
      <Study job={strategies(model)} isLong />
    </>
  );
}
