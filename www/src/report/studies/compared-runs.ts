// Which runs a comparison holds. The first is the baseline.

import type { Locale } from "../../i18n/locale.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { COMPARISON } from "../../i18n/phrases/comparison.js";
import { parameterName, parameterOf } from "../../shared/names.js";
import { clamp, rounded } from "../../shared/numbers.js";
import type { ModelRequest } from "../../shared/request.js";
import { requestOf } from "../../shared/request.js";
import type { Description } from "../../shared/results.js";
import type { SavedScenario, Settings, ValueList } from "../../shared/settings.js";
import type { Subject } from "../subject.js";
import { variedParameter } from "../subject.js";

/** A list starts with the present value times these, or if that is zero with the range's top. */
const STARTING_FACTORS = [0.5, 0.75, 1.25];
const STARTING_FRACTIONS = [0.1, 0.5, 0.9];

export interface NamedRun {
  name: string;
  request: ModelRequest;
}

/** The sliders and interventions as they stand. */
export function savedScenario(
  name: string,
  { scenario = "", set, at = [] }: Settings,
): SavedScenario {
  return [name, scenario, [...set], at];
}

function runOf(text: string, [name, scenario, set, at]: SavedScenario): NamedRun {
  const settings = { scenario: scenario || undefined, set: new Map(set), at };
  return { name, request: requestOf(text, settings) };
}

function haveSameValues([, ...first]: SavedScenario, [, ...second]: SavedScenario): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

/** The model's own scenarios, those that were kept, and the sliders if they match none of these. */
export function scenarioRuns({ text, model, settings }: Subject, locale: Locale): NamedRun[] {
  const scenarios: SavedScenario[] = [
    [locale.translate(COMMON.baseline), "", [], []],
    ...model.scenarios.map((name): SavedScenario => [locale.label(name), name, [], []]),
    ...(settings.kept ?? []),
  ];
  const current = savedScenario(locale.translate(COMPARISON.current), settings);
  if (!scenarios.some((other) => haveSameValues(other, current))) scenarios.push(current);
  return scenarios.map((scenario) => runOf(text, scenario));
}

/** A few round values of a parameter to start from, within its range. */
export function startingList(model: Description, name: string): ValueList {
  const { value = 0, range } = parameterOf(model, name) ?? {};
  const [low, high] = range ?? [-Infinity, value === 0 ? 1 : Infinity];
  const values =
    value === 0
      ? STARTING_FRACTIONS.map((fraction) => fraction * high)
      : STARTING_FACTORS.map((factor) => factor * value);
  return [name, [...new Set(values.map((one) => rounded(clamp(one, low, high), 2)))]];
}

export function valueLists(subject: Subject): readonly ValueList[] {
  if (subject.settings.lists) return subject.settings.lists;
  const parameter = variedParameter(subject);
  return parameter ? [startingList(subject.model, parameter.ascii)] : [];
}

/** How many runs `valueRuns` would give. A link can ask for more than could be listed. */
export function valueRunCount(subject: Subject): number {
  return 1 + valueLists(subject).reduce((product, [, values]) => product * values.length, 1);
}

/** The sliders as they stand, and then every combination of the listed values. */
export function valueRuns(subject: Subject, locale: Locale): NamedRun[] {
  const { text, model, settings } = subject;
  let combinations: [parameter: string, value: number][][] = [[]];
  for (const [parameter, values] of valueLists(subject)) {
    combinations = combinations.flatMap((earlier) =>
      values.map((value): [string, number][] => [...earlier, [parameter, value]]),
    );
  }

  const runs = [{ name: locale.translate(COMPARISON.current), request: requestOf(text, settings) }];
  for (const combination of combinations) {
    const parts = combination.map(
      ([parameter, value]) => `${parameterName(model, parameter)} = ${locale.number(value)}`,
    );
    const set = new Map([...settings.set, ...combination]);
    runs.push({ name: parts.join("; "), request: requestOf(text, { ...settings, set }) });
  }
  return runs;
}
