// What the studies look at: what the link names, or else a sensible first choice.

import type { IntervalOptions } from "#library/study-types.js";
import { type Style, styled } from "../chart/palette.js";
import type { Description, Input } from "../shared/calls.js";
import { lastOf } from "../shared/lists.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";

export function varied({ parameters }: Description): Input | undefined {
  return (
    parameters.find(({ ascii }) => ascii === state.value.vary) ??
    parameters.find(({ range }) => range) ??
    parameters[0]
  );
}

export function intervalOf(parameter: Input): [string, IntervalOptions] {
  const [[text, values], { from, to }] = [request.value, state.value];
  return [text, { ...values, parameter: parameter.name, from, to }];
}

/** The compartment called `ascii`, or else the infectious one: the second stage of infection, if there are two. */
export function shown(model: Description, ascii = state.value.show): (Input & Style) | undefined {
  const all = styled(model.compartments);
  const infected = all.filter((one) => one.infected);
  return all.find((one) => one.ascii === ascii) ?? infected[1] ?? infected[0] ?? lastOf(all);
}

/** The parameters and initial values, each with the key that sets it and the name to show. */
export function inputsOf({
  parameters,
  compartments,
}: Description): (Input & { key: string; shown: string })[] {
  const keyed = (suffix: string) => (input: Input) => ({
    ...input,
    key: input.ascii + suffix,
    shown: plainName(input.symbol) + suffix,
  });
  return [...parameters.map(keyed("")), ...compartments.map(keyed("(0)"))];
}

export function planeOf(model: Description): (Input | undefined)[] {
  const [x, y = ""] = state.value.plane ?? [];
  return [
    model.compartments.find(({ ascii }) => ascii === x) ?? model.compartments[0],
    shown(model, y),
  ];
}
