// What a report is about, and the choices that its studies make where the settings make none.

import type { IntervalOptions } from "#library/study-types.js";
import type { Job } from "../shared/job.js";
import { lastOf } from "../shared/lists.js";
import { membersLast, parameterOf } from "../shared/names.js";
import { requestOf } from "../shared/request.js";
import type { Description, Input, ShownInput } from "../shared/results.js";
import type { Settings } from "../shared/settings.js";
import type { Block } from "./blocks.js";
import type { StyledInput } from "./charts/palette.js";
import { styled } from "./charts/palette.js";
import { totalsOf } from "./groups/totals.js";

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
  const parameters = membersLast(model.parameters);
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

/** The compartment, or the total of the family, that is called `ascii`. */
function compartmentCalled(model: Description, ascii?: string): StyledInput | undefined {
  if (ascii === undefined) return undefined;
  return [...styled(model.compartments), ...totalsOf(model)].find((one) => one.ascii === ascii);
}

/** The infectious compartment or family: the second stage, if there are two. */
function infectious(model: Description): StyledInput | undefined {
  const all = totalsOf(model);
  const infected = all.filter((one) => one.infected);
  return infected[1] ?? infected[0] ?? lastOf(all);
}

/** The compartment that the studies draw. It may be the total of a family. */
export function shownCompartment({ model, settings }: Subject): StyledInput | undefined {
  return compartmentCalled(model, settings.show) ?? infectious(model);
}

/** The axes of the phase portrait. */
export function phasePlane({ model, settings }: Subject): { x?: ShownInput; y?: ShownInput } {
  const [x, y] = settings.plane ?? [];
  const totals = totalsOf(model);
  // A model of one family has no two totals to set against each other.
  const isOneFamily = totals.length === 1;
  const [first, second] = model.compartments;
  return {
    x: compartmentCalled(model, x) ?? (isOneFamily ? first : totals[0]),
    y: compartmentCalled(model, y) ?? (isOneFamily ? second : infectious(model)),
  };
}
