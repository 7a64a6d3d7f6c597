// What an edit does to the sliders, the scenario and the interventions. The edit wins: whatever it
// has redefined or removed follows the text again, and the rest stay as they were set.

import { describeNow as read } from "../engine/describe.js";
import { FULL, needsFull } from "../engine/load.js";
import { inputsOf } from "../shared/names.js";
import type { Description, Input } from "../shared/results.js";
import type { State } from "../state/state.js";
import { adjust, state } from "../state/store.js";

type Overrides = Pick<State, "set" | "scenario" | "at">;

/** While the text cannot be read: that text, and the last one before it that could be read. */
let unsettled: { broken: string; readable: string } | undefined;

/** Settles the overrides of a text as soon as the page has the module that reads it. */
async function settleWithFullModule(text: string): Promise<void> {
  // The results say so if the module cannot be fetched, and the next edit tries again.
  const full = await FULL.startOnPage().catch(() => undefined);
  if (full && unsettled?.broken === text && state.peek().text === text) {
    adjust(overridesAfter(text, text, state.peek()));
  }
}

/** The parameters and the initial values, by their keys in the state's `set`. */
export function inputsByKey(model: Description | undefined): Map<string, Input> {
  const inputs = model ? inputsOf(model) : [];
  return new Map(inputs.map((input) => [input.key, input]));
}

/** The overrides that still hold once the text has gone from `before` to `after`. */
export function overridesAfter(
  before: string,
  after: string,
  { set, scenario: chosen, at }: Overrides,
): Overrides {
  const readable = unsettled?.broken === before ? unsettled.readable : before;
  unsettled = undefined;
  if (set.size === 0 && chosen === undefined && at === undefined) return { set };

  const underChosen = read(after, { scenario: chosen });
  const isScenarioGone = underChosen.error?.code === "unknown-scenario";
  const scenario = isScenarioGone ? undefined : chosen;
  const model = isScenarioGone ? read(after, {}).value : underChosen.value;
  const earlierModel = model && read(readable, { scenario });
  const isWaiting = needsFull(underChosen) || needsFull(earlierModel);
  if (!model || isWaiting) {
    unsettled = { broken: after, readable };
    if (isWaiting) settleWithFullModule(after);
    return { set, scenario, at };
  }

  const earlier = inputsByKey(earlierModel?.value);
  const present = inputsByKey(model);
  const holds = (key: string): boolean => {
    const old = earlier.get(key);
    const now = present.get(key);
    if (!old || !now) return now !== undefined;
    if (old.derived !== now.derived) return false;
    if (old.value === now.value) return true;
    if (!now.derived) return false;
    // A formula's value also moves with the names in it. With those held still, only an edit of its
    // own can move it.
    const others = [...earlier].filter(([other]) => other !== key && present.has(other));
    const held = Object.fromEntries(others.map(([other, { value }]) => [other, value]));
    return inputsByKey(read(after, { scenario, set: held }).value).get(key)?.value === old.value;
  };
  const interventions = at?.filter(([, parameter]) => present.has(parameter));
  return {
    set: new Map([...set].filter(([key]) => holds(key))),
    scenario,
    at: interventions?.length ? interventions : undefined,
  };
}
