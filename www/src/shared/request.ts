// From a model's text and the settings to the arguments that every call of the engine begins with.
import type { Options } from "#library/types.js";
import type { Intervention, Settings } from "./settings.js";

export type ModelRequest = [text: string, values: Options];

/** A number with no decimal mark, which every model's convention reads alike: 60.5 is 605e-1. */
function literal(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return `${whole}${fraction}e${Number(exponent) - fraction.length}`;
}

const MEMBER_NAME = /^[\p{L}\p{M}\p{N}_]+\[[\p{L}\p{M}\p{N}_, <>≤≥+-]+\]$/u;

/** An intervention as a line of a model. A name from a link cannot bring in any other line. */
function timedChange([time, name, value]: Intervention): string {
  const safeName = MEMBER_NAME.test(name) ? name : name.replace(/[^\p{L}\p{M}\p{N}_]/gu, "_");
  return `at ${literal(time)}: ${safeName} = ${literal(value)}`;
}

export function requestOf(text: string, { scenario, set, at = [] }: Settings): ModelRequest {
  return [[text, ...at.map(timedChange)].join("\n"), { scenario, set: Object.fromEntries(set) }];
}
