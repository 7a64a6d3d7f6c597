import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useJob } from "../engine/jobs.js";
import { EDITOR } from "../i18n/phrases/editor.js";
import { job } from "../shared/job.js";
import { lastOf } from "../shared/lists.js";
import type { Undefined } from "../shared/results.js";
import { translate } from "../state/locale.js";
import { description, isTextChecked, modelText, results } from "../state/results.js";
import { offsetOf } from "./position.js";

interface Props {
  view: EditorView;
}

function append(view: EditorView, lines: string[]): void {
  view.dispatch({
    changes: { from: view.state.doc.length, insert: lines.map((line) => `\n${line}`).join("") },
  });
}

// The values are fractions. Those read the same in both conventions for decimals, so they cannot
// change how the other numbers are read.
const NEW_PARAMETER = "1/10";
const FIRST_COMPARTMENT = "99/100";
const FIRST_INFECTED = "1/100";

function replace(view: EditorView, { name, line, column, meant }: Undefined): void {
  const from = offsetOf(view.state.doc, line, column);
  view.dispatch({ changes: { from, to: from + name.length, insert: meant ?? name } });
}

/** A typing mistake is offered its correction, and any other name a value. */
function MendNames({ view }: Props): JSX.Element {
  const isUndefined = isTextChecked.value && results.value?.run.error?.code === "undefined-name";
  const { result: found = [], isBusy: isLooking } = useJob(
    isUndefined ? job([["undefinedNames", modelText.value]], ([{ value }]) => value) : undefined,
  );
  const typos = found.filter(({ meant }) => meant !== null);
  const names = found.filter(({ meant }) => meant === null).map(({ name }) => name);
  const lines = names.map((name) => `${name} = ${NEW_PARAMETER}`);
  return (
    <>
      {typos.map((typo) => (
        <button
          key={typo.name}
          type="button"
          class="primary"
          disabled={isLooking}
          onClick={() => replace(view, typo)}
        >
          {translate(EDITOR.replace, { name: typo.name, meant: typo.meant ?? "" })}
        </button>
      ))}
      {names.length > 0 && (
        <button
          type="button"
          class="primary"
          disabled={isLooking}
          onClick={() => append(view, lines)}
        >
          {translate(EDITOR.define, { names: names.join(", ") })}
        </button>
      )}
    </>
  );
}

function AddInitialValues({ view }: Props): JSX.Element | null {
  const warnings = (isTextChecked.value && results.value?.run.value?.warnings) || [];
  const names = warnings.flatMap(({ code, args }) =>
    code === "missing-initial-value" ? [`${args.name}(0)`] : [],
  );
  if (names.length === 0) return null;
  // One in a hundred is infected, and the rest are in the first compartment.
  const compartments = description.value?.compartments ?? [];
  const seeded = lastOf(compartments.filter(({ infected }) => infected));
  const fractions = {
    [`${compartments[0]?.name}(0)`]: FIRST_COMPARTMENT,
    [`${seeded?.name}(0)`]: FIRST_INFECTED,
  };
  const lines = names.map((name) => `${name} = ${fractions[name] ?? "0"}`);
  return (
    <button type="button" onClick={() => append(view, lines)}>
      {translate(EDITOR.initial, { names: names.join(", ") })}
    </button>
  );
}

/** Buttons that mend what the engine has found in the text. */
export function QuickFixes({ view }: Props): JSX.Element {
  return (
    <div class="toolbar">
      <MendNames view={view} />
      <AddInitialValues view={view} />
    </div>
  );
}
