import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import { moment } from "../i18n/time.js";
import { data } from "../state/data.js";
import { label, locale, number, translate } from "../state/locale.js";
import type { Drawn } from "../state/results.js";
import { commit, layout, openView, state } from "../state/store.js";
import { Name } from "../text/Name.js";
import { observations } from "./curves.js";
import { Key } from "./Key.js";
import { styled } from "./palette.js";
import { pointedRow } from "./pointer.js";

/** A compartment's value. Far below its peak, what the solver gives for an uninfected one is only noise about zero. */
export function amount(value: number, peak: number): string {
  return value !== 0 && Math.abs(value) < 1e-10 * peak ? "≈ 0" : number(value);
}

/** The curves' names, which switch them on and off, with their values under the pointer or at the horizon. */
export function Legend({ drawn }: { drawn: Drawn }): JSX.Element {
  const { run, description } = drawn;
  const row = pointedRow(run.t) ?? run.t.length - 1;
  const hidden = state.value.hide ?? [];
  const toggle = (name: string): void => {
    const hide = hidden.includes(name)
      ? hidden.filter((other) => other !== name)
      : [...hidden, name];
    commit({ hide: hide.length > 0 ? hide : undefined });
  };
  return (
    <fieldset class="legend" aria-label={translate(COMMON.legend)}>
      <p class="moment">
        {moment(locale.value, run.t[row] ?? 0, description.time)}
        {run.reproduction && ` · R(t) = ${number(run.reproduction[row] ?? Number.NaN, 3)}`}
      </p>
      <div>
        {styled(description.compartments).map((one) => (
          <button
            key={one.name}
            type="button"
            aria-pressed={!hidden.includes(one.ascii)}
            onClick={() => toggle(one.ascii)}
          >
            <Key look={one} />
            <Name symbol={one.symbol} />
            <span class="value">
              {amount(run.series[one.name]?.[row] ?? Number.NaN, run.peak[one.name] ?? 0)}
            </span>
            {one.label && <span class="label">{label(one.label)}</span>}
          </button>
        ))}
      </div>
      {data.value && (
        <p class="observed">
          {observations(drawn, hidden).map((one) => (
            <span key={one.label}>
              <Key look={one} />
              {one.label}
            </span>
          ))}
          {openView.value !== "data" && layout.value === "full" && (
            <button type="button" class="quiet" onClick={() => commit({ view: "data" })}>
              {translate(COMMON.toFit)}
            </button>
          )}
        </p>
      )}
    </fieldset>
  );
}
