import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { explain, number, say } from "../i18n/language.js";
import { equilibria, results } from "../state/results.js";

const AT_ONE = 1e-9;

/** Enough digits to show on which side of 1 the value lies. */
function shown(value: number): string {
  const distance = Math.abs(value - 1);
  return number(value, distance < AT_ONE ? 4 : Math.max(4, 2 - Math.floor(Math.log10(distance))));
}

function meaning({ value }: R0): string {
  if (Math.abs(value - 1) < AT_ONE) return say("r0AtOne");
  if (value > 1) return say("r0Above", { value: shown(value) });
  const found = equilibria.value?.outcome.value?.equilibria ?? [];
  const persists = found.some(
    (one) => one.kind === "endemic" && (one.verdictAtFixedTotals ?? one.verdict) === "stable",
  );
  return persists ? `${say("r0Below")} ${say("r0Bistable")}` : say("r0Below");
}

/** R0, and what it means for this model. */
export function Headline(): JSX.Element {
  const { value: r0, error } = results.value?.r0 ?? {};
  const isRepeated = error?.message === results.value?.run.error?.message;
  const initial = r0?.initial ?? undefined;
  return (
    <section class="headline" aria-label={say("r0Name")} data-side={r0 && (r0.value > 1 + AT_ONE ? "above" : "below")}>
      <p class="r0">
        <span class="name">
          <var>R</var>
          <sub>0</sub>
        </span>
        {" = "}
        <output>{r0 ? shown(r0.value) : "–"}</output>
      </p>
      <p class="initial">{initial !== undefined && say("r0Initial", { value: shown(initial) })}</p>
      <p class="meaning">{r0 ? meaning(r0) : error && !isRepeated && explain(error)}</p>
    </section>
  );
}
