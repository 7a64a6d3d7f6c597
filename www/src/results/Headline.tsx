// R0, and what it means for this model.

import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { COMMON } from "../i18n/phrases/common.js";
import { lazy } from "../shell/lazy.js";
import { explain, translate } from "../state/locale.js";
import { equilibria, results } from "../state/results.js";
import { layout } from "../state/store.js";
import type { Lines } from "./R0Lines.js";
import { R0Lines, reproductionNumber } from "./R0Lines.js";
import { exhaustion, isOpenQuestion } from "./r0-warnings.js";
import { Spreaders } from "./Spreaders.js";

const PeriodicLines = lazy(() => import("./PeriodicLines.js"));

function meaning(r0: R0): string {
  const exhausted = exhaustion(r0);
  if (exhausted) return explain(exhausted);
  if (isOpenQuestion(r0)) return translate(COMMON.r0Undecided);

  switch (r0.side) {
    case "at":
      return translate(COMMON.r0AtOne);
    case "above":
      return translate(COMMON.r0Above, { value: reproductionNumber(r0.value, r0.side) });
    case "below": {
      const isBistable = equilibria.value?.outcome.value?.persists;
      const below = translate(COMMON.r0Below);
      return isBistable ? `${below} ${translate(COMMON.r0Bistable)}` : below;
    }
  }
}

/** Where the susceptibles run out by themselves, the number at the start leads, and R0 follows. */
function linesOf(r0: R0): Lines {
  const basic = reproductionNumber(r0.value, r0.side);
  const initial = r0.initial === null ? undefined : reproductionNumber(r0.initial, r0.initialSide);
  if (exhaustion(r0)) {
    const subscript = translate(COMMON.atStart);
    const second = translate(COMMON.r0InTheEnd, { value: basic });
    return { subscript, value: initial ?? "–", second, meaning: meaning(r0) };
  }
  const second = initial && translate(COMMON.r0Initial, { value: initial });
  return { subscript: "0", value: basic, second, meaning: meaning(r0) };
}

/** What colours the number that leads. Without it, that number decides nothing. */
function colourOf(r0: R0): "above" | "below" | undefined {
  if (isOpenQuestion(r0)) return undefined;
  const side = r0.periodic?.side ?? (exhaustion(r0) ? r0.initialSide : r0.side);
  return side === "above" ? "above" : "below";
}

export function Headline(): JSX.Element {
  const { value: r0, error } = results.value?.r0 ?? {};
  // An error of the whole model is shown beneath the chart.
  const isOwnError = error && error.message !== results.value?.run.error?.message;
  const missing = { subscript: "0", value: "–", meaning: isOwnError ? explain(error) : undefined };

  return (
    <section
      class="headline"
      aria-label={translate(COMMON.r0Name)}
      data-side={r0 && colourOf(r0)}
      data-busy={results.value?.isR0Pending}
    >
      {r0?.periodic ? (
        <PeriodicLines r0={r0} periodic={r0.periodic} />
      ) : (
        <R0Lines {...(r0 ? linesOf(r0) : missing)} />
      )}
      {r0 && r0.spreaders.length > 0 && layout.value === "full" && <Spreaders r0={r0} />}
    </section>
  );
}
