// The files of models/ as the modules "wabah:models" and "wabah:notes". The first load needs only
// the first.
import { readFileSync } from "node:fs";

/** @param {string} name */
const read = (name) => readFileSync(new URL(`../models/${name}`, import.meta.url), "utf8");

/** Each built-in model, in the order of the menu. */
export function readModels() {
  /** @type {string[]} */
  const ids = JSON.parse(read("index.json"));
  return ids.map((id) => ({ id, text: read(`${id}.epi`), ...JSON.parse(read(`${id}.json`)) }));
}

/** @param {string} module */
function contentsOf(module) {
  const models = readModels();
  if (module === "wabah:notes") {
    return Object.fromEntries(models.map(({ id, notes }) => [id, notes]));
  }
  return models.map(({ notes: _, ...model }) => model);
}

/** @type {import("esbuild").Plugin} */
export const builtInModels = {
  name: "built-in-models",
  setup(build) {
    build.onResolve({ filter: /^wabah:(models|notes)$/ }, ({ path }) => ({
      path,
      namespace: "wabah",
    }));
    build.onLoad({ filter: /./, namespace: "wabah" }, ({ path }) => ({
      contents: JSON.stringify(contentsOf(path)),
      loader: "json",
    }));
  },
};
