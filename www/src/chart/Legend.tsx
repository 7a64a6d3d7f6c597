// The curves' names, which switch them on and off, with their values under the pointer or at the
// horizon.

import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import { moment } from "../i18n/time.js";
import { styled } from "../report/charts/palette.js";
import type { Solution } from "../report/charts/solution.js";
import { observedSeries } from "../report/charts/solution.js";
import { toggled } from "../shared/lists.js";
import type { Description, Input } from "../shared/results.js";
import { data } from "../state/data.js";
import { label, locale, number, translate } from "../state/locale.js";
import { commit, layout, openView, state } from "../state/store.js";
import { Name } from "../text/Name.js";
import { pointedRow } from "./pointer.js";
import { Swatch } from "./Swatch.js";

/** Below this fraction of its peak, what the solver gives for a compartment may be only noise. */
const NOISE_LEVEL = 1e-10;

export function compartmentValue(value: number, peak: number): string {
  return value !== 0 && Math.abs(value) < NOISE_LEVEL * peak ? "≈ 0" : number(value);
}

function ObservedEntries({ model }: { model: Description }): JSX.Element {
  const series = observedSeries(locale.value, model, { hide: state.value.hide, data: data.value });
  const offersFit = openView.value !== "data" && layout.value === "full";
  return (
    <p class="observed">
      {series.map((entry) => (
        <span key={entry.label}>
          <Swatch look={entry} />
          {entry.label}
        </span>
      ))}
      {offersFit && (
        <button type="button" class="quiet" onClick={() => commit({ view: "data" })}>
          {translate(COMMON.toFit)}
        </button>
      )}
    </p>
  );
}

export function Legend({ drawn: { run, description } }: { drawn: Solution }): JSX.Element {
  const row = pointedRow(run.t) ?? run.t.length - 1;
  const hidden = state.value.hide ?? [];
  const toggle = (name: string): void => {
    const hide = toggled(hidden, name);
    commit({ hide: hide.length > 0 ? hide : undefined });
  };
  const shownValue = ({ name }: Input): string =>
    compartmentValue(run.series[name]?.[row] ?? Number.NaN, run.peak[name] ?? 0);

  return (
    <fieldset class="legend" aria-label={translate(COMMON.legend)}>
      <p class="moment">
        {moment(locale.value, run.t[row] ?? 0, description.time)}
        {run.reproduction && ` · R(t) = ${number(run.reproduction[row] ?? Number.NaN, 3)}`}
      </p>
      <div>
        {styled(description.compartments).map((compartment) => (
          <button
            key={compartment.name}
            type="button"
            aria-pressed={!hidden.includes(compartment.ascii)}
            onClick={() => toggle(compartment.ascii)}
          >
            <Swatch look={compartment} />
            <Name symbol={compartment.symbol} />
            <span class="value">{shownValue(compartment)}</span>
            {compartment.label && <span class="label">{label(compartment.label)}</span>}
          </button>
        ))}
      </div>
      {data.value && <ObservedEntries model={description} />}
    </fieldset>
  );
}
