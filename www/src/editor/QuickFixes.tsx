import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { job, useJob } from "../engine/jobs.js";
import { lastOf } from "../lists.js";
import { description, isJudged, modelText, results } from "../state/results.js";
import { words } from "./phrases.js";

interface Props {
  view: EditorView;
}

function append(view: EditorView, lines: string[]): void {
  view.dispatch({ changes: { from: view.state.doc.length, insert: lines.map((line) => `\n${line}`).join("") } });
}

// The values are fractions. Those read the same in both conventions for decimals, so they cannot change how the other
// numbers are read.

function AddParameters({ view }: Props): JSX.Element | null {
  const isUndefined = isJudged.value && results.value?.run.error?.code === "undefined-name";
  const [names = [], isLooking] = useJob(
    isUndefined ? job([["undefinedNames", modelText.value]], ([{ value }]) => value) : undefined,
  );
  if (names.length === 0) return null;
  const lines = names.map((name) => `${name} = 1/10`);
  return (
    <button type="button" class="primary" disabled={isLooking} onClick={() => append(view, lines)}>
      {words("define", { names: names.join(", ") })}
    </button>
  );
}

function AddInitialValues({ view }: Props): JSX.Element | null {
  const warnings = (isJudged.value && results.value?.run.value?.warnings) || [];
  const names = warnings.flatMap(({ code, args }) => (code === "missing-initial-value" ? [`${args.name}(0)`] : []));
  if (names.length === 0) return null;
  // One in a hundred is infected, and the rest are in the first compartment.
  const compartments = description.value?.compartments ?? [];
  const seeded = lastOf(compartments.filter(({ infected }) => infected));
  const shares = { [`${compartments[0]?.name}(0)`]: "99/100", [`${seeded?.name}(0)`]: "1/100" };
  const lines = names.map((name) => `${name} = ${shares[name] ?? "0"}`);
  return (
    <button type="button" onClick={() => append(view, lines)}>
      {words("initial", { names: names.join(", ") })}
    </button>
  );
}

/** Buttons that mend what the engine has found in the text. */
export function QuickFixes({ view }: Props): JSX.Element {
  return (
    <>
      <AddParameters view={view} />
      <AddInitialValues view={view} />
    </>
  );
}
