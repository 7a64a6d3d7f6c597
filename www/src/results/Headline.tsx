import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { COMMON } from "../i18n/phrases/common.js";
import { explain, number, translate } from "../state/locale.js";
import { equilibria, results } from "../state/results.js";
import { layout } from "../state/store.js";
import { exhaustion, isUndecided } from "./remarks.js";
import { Spreaders } from "./Spreaders.js";

const AT_ONE = 1e-9;

/** Enough digits to show on which side of 1 the value lies. */
function shown(value: number): string {
  const distance = Math.abs(value - 1);
  return number(value, distance < AT_ONE ? 4 : Math.max(4, 2 - Math.floor(Math.log10(distance))));
}

function meaning(r0: R0): string {
  const { value } = r0;
  const exhausted = exhaustion(r0);
  if (exhausted) return explain(exhausted);
  if (isUndecided(r0)) return translate(COMMON.r0Undecided);
  if (Math.abs(value - 1) < AT_ONE) return translate(COMMON.r0AtOne);
  if (value > 1) return translate(COMMON.r0Above, { value: shown(value) });
  const found = equilibria.value?.outcome.value?.equilibria ?? [];
  const persists = found.some(
    (one) => one.kind === "endemic" && (one.verdictAtFixedTotals ?? one.verdict) === "stable",
  );
  return persists
    ? `${translate(COMMON.r0Below)} ${translate(COMMON.r0Bistable)}`
    : translate(COMMON.r0Below);
}

/** R0, and what it means for this model. Where the susceptibles run out by themselves, the number at the start leads. */
export function Headline(): JSX.Element {
  const { value: r0, error } = results.value?.r0 ?? {};
  const isRepeated = error?.message === results.value?.run.error?.message;
  const initial = r0?.initial ?? undefined;
  const startLeads = r0 !== undefined && exhaustion(r0) !== undefined;
  const leading = startLeads ? initial : r0?.value;
  const side = r0 && !isUndecided(r0) && ((leading ?? 0) > 1 + AT_ONE ? "above" : "below");
  return (
    <section class="headline" aria-label={translate(COMMON.r0Name)} data-side={side}>
      <p class="r0">
        <span class="name">
          <var>R</var>
          <sub>{startLeads ? translate(COMMON.atStart) : "0"}</sub>
        </span>
        {" = "}
        <output>{leading === undefined ? "–" : shown(leading)}</output>
      </p>
      <p class="initial">
        {startLeads
          ? translate(COMMON.r0InTheEnd, { value: shown(r0.value) })
          : initial !== undefined && translate(COMMON.r0Initial, { value: shown(initial) })}
      </p>
      <p class="meaning">{r0 ? meaning(r0) : error && !isRepeated && explain(error)}</p>
      {r0 && r0.spreaders.length > 0 && layout.value === "full" && <Spreaders r0={r0} />}
    </section>
  );
}
