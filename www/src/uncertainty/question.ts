import type { SimulateOptions } from "#library/types.js";
import { shown } from "../explore/choices.js";
import { UNCERTAINTY } from "../i18n/phrases/uncertainty.js";
import type { Description, Measure } from "../shared/calls.js";
import { translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";

export function measureName(
  model: Description,
  measure: Measure = state.value.measure ?? "peak",
): string {
  return translate(UNCERTAINTY[measure], { name: plainName(shown(model)?.symbol ?? "") });
}

/** What both studies ask of each run. Those values that they vary themselves are left out, so moving them costs nothing. */
export function question(
  model: Description,
  varied: readonly string[],
): SimulateOptions & { outcome: Measure; compartment: string } {
  const [[, { scenario, set = {} }], { measure = "peak", until }] = [request.value, state.value];
  const others = Object.fromEntries(Object.entries(set).filter(([key]) => !varied.includes(key)));
  // Six digits are far more than a colour or a band can show.
  return {
    scenario,
    set: others,
    until,
    rtol: 1e-6,
    outcome: measure,
    compartment: shown(model)?.name ?? "",
  };
}
