import type { JSX } from "preact";
import { Amount, Choice, optionsOf, Switch } from "../controls/Choice.js";
import { Study } from "../document/Study.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPLORE } from "../i18n/phrases/explore.js";
import { translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { bifurcation } from "./bifurcation.js";
import { planeOf, varied } from "./choices.js";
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
        label={translate(EXPLORE.parameter)}
        value={varied(model)?.ascii}
        options={optionsOf(model.parameters)}
        onChoose={(vary) => commit({ vary, from: undefined, to: undefined })}
      />
      <Amount
        label={translate(EXPLORE.from)}
        value={from}
        placeholder={translate(COMMON.auto)}
        onCommit={(typed) => commit({ from: typed })}
      />
      <Amount
        label={translate(EXPLORE.to)}
        value={to}
        placeholder={translate(COMMON.auto)}
        onCommit={(typed) => commit({ to: typed })}
      />
    </>
  );
  return (
    <>
      <Study job={threshold(model)}>{range}</Study>
      <Study job={bifurcation(model)}>
        <Shown model={model} />
        <Switch
          label={translate(EXPLORE.byR0)}
          checked={byr0}
          onToggle={(on) => commit({ byr0: on })}
        />
      </Study>
      <Study job={sensitivity(model)} />
      <Study job={portrait(model)}>
        <Choice
          label={translate(EXPLORE.across)}
          value={x}
          options={compartments}
          onChoose={(name) => commit({ plane: [name, y] })}
        />
        <Choice
          label={translate(EXPLORE.up)}
          value={y}
          options={compartments}
          onChoose={(name) => commit({ plane: [x, name] })}
        />
      </Study>
    </>
  );
}
