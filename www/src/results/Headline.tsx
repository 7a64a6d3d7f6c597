// R0, and what it means for this model.

import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { COMMON } from "../i18n/phrases/common.js";
import { isUndecided } from "../report/remarks.js";
import { explain, number, translate } from "../state/locale.js";
import { equilibria, results } from "../state/results.js";
import { layout } from "../state/store.js";
import { exhaustion } from "./r0-warnings.js";
import { Spreaders } from "./Spreaders.js";

const LEAST_DIGITS = 4;

/** With enough digits to show on which side of 1 the value lies. */
function reproductionNumber(value: number, side: R0["initialSide"]): string {
  if (side === "at") return number(value, LEAST_DIGITS);
  const firstDifferingDecimal = -Math.floor(Math.log10(Math.abs(value - 1)));
  return number(value, Math.max(LEAST_DIGITS, firstDifferingDecimal + 2));
}

function meaning(r0: R0): string {
  const exhausted = exhaustion(r0);
  if (exhausted) return explain(exhausted);
  if (isUndecided(r0)) return translate(COMMON.r0Undecided);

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

interface Summary {
  subscript: string;
  value: string;
  /** What colours the value. Without it, the value decides nothing. */
  side?: "above" | "below";
  /** The other of the two numbers, in a sentence. */
  second?: string;
}

/** Where the susceptibles run out by themselves, the number at the start leads, and R0 follows. */
function summaryOf(r0: R0): Summary {
  const basic = reproductionNumber(r0.value, r0.side);
  const initial = r0.initial === null ? undefined : reproductionNumber(r0.initial, r0.initialSide);
  const colourOf = (side: R0["initialSide"]): Summary["side"] => {
    if (isUndecided(r0)) return undefined;
    return side === "above" ? "above" : "below";
  };

  if (exhaustion(r0)) {
    const subscript = translate(COMMON.atStart);
    const second = translate(COMMON.r0InTheEnd, { value: basic });
    return { subscript, value: initial ?? "–", side: colourOf(r0.initialSide), second };
  }
  const second = initial && translate(COMMON.r0Initial, { value: initial });
  return { subscript: "0", value: basic, side: colourOf(r0.side), second };
}

export function Headline(): JSX.Element {
  const { value: r0, error } = results.value?.r0 ?? {};
  const summary: Summary = r0 ? summaryOf(r0) : { subscript: "0", value: "–" };
  // An error of the whole model is shown beneath the chart.
  const isOwnError = error && error.message !== results.value?.run.error?.message;

  return (
    <section class="headline" aria-label={translate(COMMON.r0Name)} data-side={summary.side}>
      <p class="r0">
        <span class="name">
          <var>R</var>
          <sub>{summary.subscript}</sub>
        </span>
        {" = "}
        <output>{summary.value}</output>
      </p>
      <p class="initial">{summary.second}</p>
      <p class="meaning">{r0 ? meaning(r0) : isOwnError && explain(error)}</p>
      {r0 && r0.spreaders.length > 0 && layout.value === "full" && <Spreaders r0={r0} />}
    </section>
  );
}
