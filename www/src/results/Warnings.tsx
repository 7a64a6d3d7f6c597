// The errors and warnings beneath the chart.
import type { JSX } from "preact";
import type { Diagnostic } from "#library/types.js";
import { Fold } from "../controls/Fold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { translate } from "../state/locale.js";
import { results } from "../state/results.js";
import type { State } from "../state/state.js";
import { commit, layout, openModel, openView } from "../state/store.js";
import { Notices } from "../text/Notices.js";
import { ScrollBox } from "../text/ScrollBox.js";
import { isInHeadline, standingWarnings } from "./r0-warnings.js";

/**
 * No control stands for a scenario or a name that the model lacks, so the way out is offered here.
 */
function remedyFor(error: Diagnostic | undefined): Partial<State> | undefined {
  if (error?.code === "unknown-scenario") return { scenario: undefined };
  if (error?.code === "unknown-name") return { set: new Map() };
  return undefined;
}

/**
 * Warnings on R0 are folded in an embed, and so are those on a line of a built-in text out of
 * sight.
 */
function isFolded({ line }: Diagnostic): boolean {
  if (layout.value !== "full") return true;
  return line !== undefined && openView.value !== "model" && openModel.value !== undefined;
}

export function Warnings(): JSX.Element {
  const { run, r0 } = results.value ?? {};
  const isFullPage = layout.value === "full";
  const remedy = remedyFor(run?.error);
  const editorShowsError = isFullPage && openView.value === "model" && !remedy;

  const onRun = run?.value?.warnings ?? [];
  const isRepeated = (warning: Diagnostic): boolean =>
    onRun.some(({ message }) => message === warning.message) ||
    (isFullPage && isInHeadline(warning));
  const onR0 = standingWarnings(r0?.value).filter((warning) => !isRepeated(warning));
  const folded = onR0.filter(isFolded);
  const inView = [...onRun, ...onR0.filter((warning) => !isFolded(warning))];

  return (
    <ScrollBox class="short">
      <Notices error={editorShowsError ? undefined : run?.error} warnings={inView} />
      {folded.length > 0 && (
        <Fold title={translate(COMMON.remarks)}>{() => <Notices warnings={folded} />}</Fold>
      )}
      {remedy && (
        <button type="button" onClick={() => commit(remedy)}>
          {translate(COMMON.reset)}
        </button>
      )}
    </ScrollBox>
  );
}
