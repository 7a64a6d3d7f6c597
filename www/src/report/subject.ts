// What a report is about, and the choices that its studies make where the settings make none.

import type { IntervalOptions } from "#library/study-types.js";
import type { Job } from "../shared/job.js";
import { lastOf } from "../shared/lists.js";
import { parameterOf } from "../shared/names.js";
import { requestOf } from "../shared/request.js";
import type { Description, Input } from "../shared/results.js";
import type { Settings } from "../shared/settings.js";
import type { Block } from "./blocks.js";
import type { StyledInput } from "./charts/palette.js";
import { styled } from "./charts/palette.js";

export interface Subject {
  /** The model's own text, without the interventions. */
  text: string;
  model: Description;
  settings: Settings;
  /** The publication that the model comes from. */
  source?: string;
}

/** The calls that a part of the report needs, and how its blocks follow from their outcomes. */
export type Section = Job<Block[]>;

export const DEFAULT_SEED = 1;

/** The parameter that the settings name, or else the first that has a range. */
export function variedParameter({ model, settings }: Subject): Input | undefined {
  const { parameters } = model;
  return (
    parameterOf(model, settings.vary) ?? parameters.find(({ range }) => range) ?? parameters[0]
  );
}

/** The arguments of a call that varies this parameter. */
export function intervalRequest(
  { text, settings }: Subject,
  parameter: Input,
): [string, IntervalOptions] {
  const [fullText, values] = requestOf(text, settings);
  const { from, to } = settings;
  return [fullText, { ...values, parameter: parameter.name, from, to }];
}

/**
 * The compartment called `ascii`, or else the infectious one: the second stage, if there are two.
 */
function compartmentOrInfectious(model: Description, ascii?: string): StyledInput | undefined {
  const all = styled(model.compartments);
  const infected = all.filter((one) => one.infected);
  return all.find((one) => one.ascii === ascii) ?? infected[1] ?? infected[0] ?? lastOf(all);
}

/** The compartment that the studies draw. */
export function shownCompartment({ model, settings }: Subject): StyledInput | undefined {
  return compartmentOrInfectious(model, settings.show);
}

/** The axes of the phase portrait. */
export function phasePlane({ model, settings }: Subject): { x?: Input; y?: Input } {
  const [x, y] = settings.plane ?? [];
  return {
    x: model.compartments.find(({ ascii }) => ascii === x) ?? model.compartments[0],
    y: compartmentOrInfectious(model, y),
  };
}
