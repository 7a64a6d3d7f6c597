// The files of models/ as the module "wabah:models".
import { readFileSync } from "node:fs";

/** @param {string} name */
const read = (name) => readFileSync(new URL(`../models/${name}`, import.meta.url), "utf8");

/** Each built-in model, in the order of the menu. */
export function readModels() {
  /** @type {string[]} */
  const ids = JSON.parse(read("index.json"));
  return ids.map((id) => ({ id, text: read(`${id}.epi`), ...JSON.parse(read(`${id}.json`)) }));
}

/** @type {import("esbuild").Plugin} */
export const builtInModels = {
  name: "built-in-models",
  setup(build) {
    build.onResolve({ filter: /^wabah:models$/ }, ({ path }) => ({ path, namespace: "wabah" }));
    build.onLoad({ filter: /./, namespace: "wabah" }, () => ({
      contents: JSON.stringify(readModels()),
      loader: "json",
    }));
  },
};
