import type { JSX } from "preact";
import { Amount, Choice, optionsOf, Switch } from "../controls/Choice.js";
import { Study } from "../document/Study.js";
import { say } from "../i18n/language.js";
import { description } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { bifurcation } from "./bifurcation.js";
import { planeOf, varied } from "./choices.js";
import { words } from "./phrases.js";
import { portrait } from "./portrait.js";
import { Shown } from "./Shown.js";
import { sensitivity } from "./sensitivity.js";
import { threshold } from "./threshold.js";

export default function ExploreView(): JSX.Element | null {
  const [model, { from, to, byr0 }] = [description.value, state.value];
  if (!model) return null;
  const compartments = optionsOf(model.compartments);
  const [x = "", y = ""] = planeOf(model).map((one) => one?.ascii);
  const range = (
    <>
      <Choice
        label={words("parameter")}
        value={varied(model)?.ascii}
        options={optionsOf(model.parameters)}
        onChoose={(vary) => commit({ vary, from: undefined, to: undefined })}
      />
      <Amount
        label={words("from")}
        value={from}
        placeholder={say("auto")}
        onCommit={(typed) => commit({ from: typed })}
      />
      <Amount
        label={words("to")}
        value={to}
        placeholder={say("auto")}
        onCommit={(typed) => commit({ to: typed })}
      />
    </>
  );
  return (
    <>
      <Study job={threshold(model)}>{range}</Study>
      <Study job={bifurcation(model)}>
        <Shown model={model} />
        <Switch label={words("byR0")} checked={byr0} onToggle={(on) => commit({ byr0: on })} />
      </Study>
      <Study job={sensitivity(model)} />
      <Study job={portrait(model)}>
        <Choice
          label={words("across")}
          value={x}
          options={compartments}
          onChoose={(name) => commit({ plane: [name, y] })}
        />
        <Choice
          label={words("up")}
          value={y}
          options={compartments}
          onChoose={(name) => commit({ plane: [x, name] })}
        />
      </Study>
    </>
  );
}
