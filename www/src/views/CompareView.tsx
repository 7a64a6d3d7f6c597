import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Amount, Choice, inputOptions, phraseOptions, Switch } from "../controls/Choice.js";
import { Prompt } from "../controls/Prompt.js";
import { Study } from "../document/Study.js";
import { readingsOf } from "../engine/readings.js";
import { formatField } from "../i18n/numbers.js";
import { COMMON } from "../i18n/phrases/common.js";
import { COMPARISON } from "../i18n/phrases/comparison.js";
import { savedScenario, startingList, valueLists } from "../report/studies/compared-runs.js";
import { comparisonSection } from "../report/studies/comparison.js";
import { DEFAULT_STEP } from "../report/studies/solvers.js";
import type { Subject } from "../report/subject.js";
import { spliced, splicedOrNone } from "../shared/lists.js";
import { parameterName } from "../shared/names.js";
import { COMPARISONS } from "../shared/settings.js";
import { language, locale, translate } from "../state/locale.js";
import { commit, state } from "../state/store.js";
import { presentSubject } from "../state/subject.js";
import { CompartmentChoice } from "./CompartmentChoice.js";

/** A longer name would not fit a legend. */
const LONGEST_NAME = 60;

function SavedScenarios(): JSX.Element {
  const { kept = [] } = state.value;
  const save = (typed: string): void => {
    const unnamed = translate(COMPARISON.unnamed, { count: kept.length + 1 });
    const scenario = savedScenario(typed.slice(0, LONGEST_NAME) || unnamed, state.peek());
    commit({ compare: "scenarios", kept: [...kept, scenario] });
  };

  return (
    <div class="toolbar whole">
      <Prompt
        key={kept.length}
        label={translate(COMPARISON.name)}
        action={translate(COMPARISON.keep)}
        onSubmit={save}
      />
      {kept.map(([name], index) => (
        <button
          key={index}
          type="button"
          class="quiet"
          onClick={() => commit({ kept: splicedOrNone(kept, index) })}
        >
          {translate(COMPARISON.forget, { name })}
        </button>
      ))}
    </div>
  );
}

/** The numbers of a typed list, if there are some and all can be read. */
function readList(text: string): number[] | undefined {
  const items = text.split(/;|,\s/).filter((item) => item.trim());
  const values = items.map((item) => readingsOf(item)[language.value]);
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}

/** The first or the second parameter, and its values. */
function ValueListField({ subject, index }: { subject: Subject; index: 0 | 1 }): JSX.Element {
  const { model } = subject;
  const [isUnreadable, setUnreadable] = useState(false);
  const lists = valueLists(subject);
  const [name = "", values = []] = lists[index] ?? [];
  const [otherName] = lists[1 - index] ?? [];

  const options = inputOptions(model.parameters.filter(({ ascii }) => ascii !== otherName));
  if (index === 1) options.unshift(["", translate(COMPARISON.none)]);

  const choose = (chosen: string): void => {
    if (chosen) commit({ lists: spliced(lists, index, startingList(model, chosen)) });
    else commit({ lists: spliced(lists, index) });
  };
  const accept = (text: string): void => {
    const read = readList(text);
    setUnreadable(!read);
    if (read) commit({ lists: spliced(lists, index, [name, read]) });
  };

  return (
    <div class="toolbar whole">
      <Choice
        label={translate(index === 0 ? COMMON.parameter : COMPARISON.second)}
        value={name}
        options={options}
        onChoose={choose}
      />
      {name && (
        <input
          type="text"
          class="wide"
          aria-label={translate(COMPARISON.listOf, { name: parameterName(model, name) })}
          aria-invalid={isUnreadable}
          key={`${name}${values}${language.value}`}
          defaultValue={values.map((value) => formatField(value, language.value)).join("; ")}
          onChange={({ currentTarget }) => accept(currentTarget.value)}
        />
      )}
      {isUnreadable && <small role="status">{translate(COMPARISON.badList)}</small>}
    </div>
  );
}

export default function CompareView(): JSX.Element | null {
  const subject = presentSubject.value;
  if (!subject) return null;

  const { compare = "scenarios", panels, h = DEFAULT_STEP } = subject.settings;
  const parameterCount = subject.model.parameters.length;
  return (
    <Study section={comparisonSection(subject, locale.value)}>
      <Choice
        label={translate(COMPARISON.what)}
        value={compare}
        options={phraseOptions(COMPARISONS, COMPARISON)}
        onChoose={(kind) => commit({ compare: kind })}
      />
      <CompartmentChoice subject={subject} />
      {compare === "solvers" ? (
        <Amount
          label={translate(COMMON.step)}
          value={h}
          onCommit={(typed) => commit({ h: typed })}
        />
      ) : (
        <Switch
          label={translate(COMPARISON.panels)}
          checked={panels}
          onToggle={(on) => commit({ panels: on })}
        />
      )}
      {compare === "scenarios" && <SavedScenarios />}
      {compare === "values" && parameterCount >= 1 && (
        <ValueListField subject={subject} index={0} />
      )}
      {compare === "values" && parameterCount >= 2 && (
        <ValueListField subject={subject} index={1} />
      )}
    </Study>
  );
}
