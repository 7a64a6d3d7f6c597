// The built library, loaded and ready, with helpers for its tests.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import init from "../../dist/lib/wabah.js";

await init();

export * from "../../dist/lib/wabah.js";

/** The text of a model in tests/conformance/models. */
export const conformanceModel = (name) =>
  readFileSync(`tests/conformance/models/${name}.epi`, "utf8");

/** Asserts that two numbers agree to a relative tolerance. */
export function close(got, want, relative = 1e-9) {
  assert.ok(
    Math.abs(got - want) <= relative * Math.abs(want),
    `${got} is not within ${relative} of ${want}`,
  );
}

/** Asserts that two numbers agree to an absolute tolerance. */
export function near(got, want, absolute) {
  assert.ok(Math.abs(got - want) <= absolute, `${got} is not within ${absolute} of ${want}`);
}

/** The part of a result at a path such as `equilibria.0.verdict`. */
export function valueAt(result, path) {
  let value = result;
  for (const key of path.split(".")) value = value?.[key];
  return value;
}

/** A built-in model's data, as the options `t` and `observed` of `fit`. */
export function observationsOf({ t, series }) {
  const observed = Object.fromEntries(series.map(({ formula, values }) => [formula, values]));
  return { t, observed };
}
