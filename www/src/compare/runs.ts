// Which runs a comparison holds. The first is the baseline.

import type { Options } from "#library/types.js";
import { varied } from "../explore/choices.js";
import { COMMON } from "../i18n/phrases/common.js";
import { COMPARISON } from "../i18n/phrases/comparison.js";
import type { Description } from "../shared/calls.js";
import { withInterventions } from "../state/interventions.js";
import { label, number, translate } from "../state/locale.js";
import { modelText } from "../state/results.js";
import type { Kept, State } from "../state/state.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";

export interface Run {
  name: string;
  text: string;
  values: Options;
}

export function keptNow(name: string): Kept {
  const { scenario = "", set, at = [] } = state.value;
  return [name, scenario, [...set], at];
}

function runOf([name, scenario, set, at]: Kept): Run {
  return {
    name,
    text: withInterventions(modelText.value, at),
    values: { scenario: scenario || undefined, set: Object.fromEntries(set) },
  };
}

/** The model's own scenarios, those that were kept, and the sliders as they stand if they match none of these. */
export function scenarioRuns({ scenarios }: Description): Run[] {
  const own = ["", ...scenarios].map(
    (name): Kept => [name ? label(name) : translate(COMMON.baseline), name, [], []],
  );
  const [all, now] = [
    [...own, ...(state.value.kept ?? [])],
    keptNow(translate(COMPARISON.current)),
  ];
  const isNew = all.every((one) => JSON.stringify(one.slice(1)) !== JSON.stringify(now.slice(1)));
  return [...all, ...(isNew ? [now] : [])].map(runOf);
}

/** Three values to start from: around the present one, or across the range if that is zero. */
export function startingList(
  model: Description,
  name: string,
): NonNullable<State["lists"]>[number] {
  const { value = 0, range } = model.parameters.find(({ ascii }) => ascii === name) ?? {};
  const [low, high] = range ?? [-Infinity, value === 0 ? 1 : Infinity];
  const values =
    value === 0 ? [0.1 * high, 0.5 * high, 0.9 * high] : [0.5 * value, 0.75 * value, 1.25 * value];
  return [
    name,
    [...new Set(values.map((one) => Number(Math.min(high, Math.max(low, one)).toPrecision(2))))],
  ];
}

export function listsOf(model: Description): NonNullable<State["lists"]> {
  const first = varied(model);
  return state.value.lists ?? (first ? [startingList(model, first.ascii)] : []);
}

/** The sliders as they stand, and then every combination of the listed values. */
export function valueRuns(model: Description): Run[] {
  const [, scenario, set, at] = keptNow("");
  const symbol = (name: string): string =>
    plainName(model.parameters.find(({ ascii }) => ascii === name)?.symbol ?? name);
  const combinations = listsOf(model).reduce<(readonly [string, number])[][]>(
    (found, [name, values]) =>
      found.flatMap((before) => values.map((value) => [...before, [name, value] as const])),
    [[]],
  );
  const named = combinations.map(
    (pairs): Kept => [
      pairs.map(([name, value]) => `${symbol(name)} = ${number(value)}`).join("; "),
      scenario,
      [...set, ...pairs],
      at,
    ],
  );
  return [keptNow(translate(COMPARISON.current)), ...named].map(runOf);
}
