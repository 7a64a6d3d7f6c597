import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { readValue } from "#bindings";
import { Amount, Choice, optionsOf, Switch } from "../controls/Choice.js";
import { Prompt } from "../controls/Prompt.js";
import { Study } from "../document/Study.js";
import { attempt } from "../engine/protocol.js";
import { Shown } from "../explore/Shown.js";
import { formatField } from "../i18n/numbers.js";
import { COMMON } from "../i18n/phrases/common.js";
import { COMPARISON } from "../i18n/phrases/comparison.js";
import type { Description } from "../shared/calls.js";
import { spliced } from "../shared/lists.js";
import { replacing } from "../state/interventions.js";
import { language, translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { COMPARISONS } from "../state/state.js";
import { commit, state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { comparison } from "./comparison.js";
import { keptNow, listsOf, startingList } from "./runs.js";
import { DEFAULT_STEP } from "./solvers.js";

function Keeper(): JSX.Element {
  const { kept = [] } = state.value;
  const keep = (name: string): void =>
    commit({
      compare: "scenarios",
      kept: [
        ...kept,
        keptNow(name.slice(0, 60) || translate(COMPARISON.unnamed, { count: kept.length + 1 })),
      ],
    });
  return (
    <div class="toolbar whole">
      <Prompt
        key={kept.length}
        label={translate(COMPARISON.name)}
        action={translate(COMPARISON.keep)}
        onSubmit={keep}
      />
      {kept.map(([name], at) => (
        <button
          key={at}
          type="button"
          class="quiet"
          onClick={() => commit({ kept: replacing(kept, at) })}
        >
          {translate(COMPARISON.forget, { name })}
        </button>
      ))}
    </div>
  );
}

function ValueList({ model, place }: { model: Description; place: number }): JSX.Element {
  const [lists, [bad, setBad]] = [listsOf(model), useState<string>()];
  const [name = "", values = []] = lists[place] ?? [];
  const others = model.parameters.filter(({ ascii }) => ascii !== lists[1 - place]?.[0]);
  const choose = (chosen: string): void =>
    commit({ lists: spliced(lists, place, ...(chosen ? [startingList(model, chosen)] : [])) });
  const accept = (text: string): void => {
    const read = text
      .split(/;|,\s/)
      .filter((item) => item.trim())
      .map((item) => attempt(() => readValue(item, language.value === "id")).value);
    const isGood = read.length > 0 && read.every((value) => value !== undefined);
    setBad(isGood ? undefined : text);
    if (isGood) commit({ lists: spliced(lists, place, [name, read]) });
  };
  const symbol = plainName(model.parameters.find(({ ascii }) => ascii === name)?.symbol ?? name);
  return (
    <div class="toolbar whole">
      <Choice
        label={place ? translate(COMPARISON.second) : translate(COMMON.parameter)}
        value={name}
        options={[
          ...(place ? [["", translate(COMPARISON.none)] as const] : []),
          ...optionsOf(others),
        ]}
        onChoose={choose}
      />
      {name && (
        <input
          type="text"
          class="wide"
          aria-label={translate(COMPARISON.listOf, { name: symbol })}
          aria-invalid={bad !== undefined}
          key={`${name}${values}${language.value}`}
          defaultValue={values.map((value) => formatField(value, language.value)).join("; ")}
          onChange={({ currentTarget }) => accept(currentTarget.value)}
        />
      )}
      {bad !== undefined && <small role="status">{translate(COMPARISON.badList)}</small>}
    </div>
  );
}

export default function CompareView(): JSX.Element | null {
  const [model, { compare = "scenarios", panels, h = DEFAULT_STEP }] = [
    description.value,
    state.value,
  ];
  if (!model) return null;
  return (
    <Study job={comparison(model)}>
      <Choice
        label={translate(COMPARISON.what)}
        value={compare}
        options={COMPARISONS.map((kind) => [kind, translate(COMPARISON[kind])])}
        onChoose={(kind) => commit({ compare: COMPARISONS.find((known) => known === kind) })}
      />
      <Shown model={model} />
      {compare === "solvers" && (
        <Amount
          label={translate(COMMON.step)}
          value={h}
          onCommit={(typed) => commit({ h: typed })}
        />
      )}
      {compare !== "solvers" && (
        <Switch
          label={translate(COMPARISON.panels)}
          checked={panels}
          onToggle={(on) => commit({ panels: on })}
        />
      )}
      {compare === "scenarios" && <Keeper />}
      {compare === "values" &&
        [0, 1]
          .slice(0, model.parameters.length)
          .map((place) => <ValueList key={place} model={model} place={place} />)}
    </Study>
  );
}
