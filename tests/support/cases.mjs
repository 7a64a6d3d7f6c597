// The sets of tests/cases, whose README has their format.
import { readFileSync } from "node:fs";

const read = (path) => readFileSync(`tests/cases/${path}`, "utf8");

/** The cases of a set, each with its `name` and its `text`. */
export function casesOf(set) {
  const withText = (one) => ({
    ...one,
    name: one.name ?? one.model,
    text: one.text ?? read(one.model),
  });
  return JSON.parse(read(`${set}.json`)).map(withText);
}

export const corpusModel = (name) => read(`models/${name}.epi`);
