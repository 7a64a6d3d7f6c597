import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { casesOf } from "../support/cases.mjs";
import { fit, optimalControl, r0, simulate, stability, WabahError } from "../support/library.mjs";

const CALLS = { fit, optimalControl, r0, simulate, stability };

const largest = (values) => Math.max(...values.map(Math.abs));
const isNear = (got, want, tolerance) =>
  typeof got === "number" && Math.abs(got - want) <= tolerance;

function matches(got, want, tolerance) {
  if (typeof want === "number") return isNear(got, want, tolerance * Math.abs(want) || 1e-6);
  if (Array.isArray(want) || typeof want !== "object") return isDeepStrictEqual(got, want);
  if ("between" in want) return got >= want.between[0] && got <= want.between[1];
  if ("members" in want) return isDeepStrictEqual(new Set(got), new Set(want.members));
  return got.some((one) => mismatch(one, want.some, tolerance) === undefined);
}

/** The first expectation that a result does not meet. */
function mismatch(result, expect, tolerance) {
  for (const [path, want] of Object.entries(expect)) {
    const got = path.split(".").reduce((value, key) => value?.[key], result);
    if (!matches(got, want, tolerance))
      return `${path} is ${JSON.stringify(got)}, not ${JSON.stringify(want)}`;
  }
}

function checkCall({ text, call, options, expect, tolerance = 1e-6, or = [], never = [], warns }) {
  let result;
  try {
    result = CALLS[call](text, options);
  } catch (error) {
    assert.ok(
      error instanceof WabahError && or.includes("refusal") && !never.includes(error.code),
      error,
    );
    return;
  }
  assert.ok(expect || or.length === 0, "it was accepted");
  const codes = result.warnings.map(({ code }) => code);
  const unwanted = codes.filter((code) => never.includes(code));
  assert.deepEqual(unwanted, []);
  assert.ok(!warns || codes.length > 0, "there is no warning");
  const isExcused = or.includes("warning") && codes.length > 0;
  if (!isExcused) assert.equal(mismatch(result, expect ?? {}, tolerance), undefined);
}

function checkState(text, { t, values, tolerance = 1e-5 }) {
  const { series } = simulate(text, { times: [t] });
  const floor = 1e-4 * largest(Object.values(values));
  for (const [name, want] of Object.entries(values)) {
    const [got] = series[name];
    assert.ok(
      isNear(got, want, tolerance * (Math.abs(want) + floor)),
      `${name}(${t}) is ${got}, not ${want}`,
    );
  }
}

function checkEquilibria(text, expected) {
  const { equilibria } = stability(text);
  for (const want of expected) {
    const floor = 1e-9 * largest([1e-3, ...Object.values(want.state)]);
    const isThere = ([name, value]) => isNear(value, want.state[name], 1e-6 * value + floor);
    const got = equilibria.find(({ state }) => Object.entries(state).every(isThere));
    assert.ok(got, `no equilibrium at ${JSON.stringify(want.state)}`);
    assert.equal(got.verdictAtFixedTotals ?? got.verdict, want.verdict);
    if (want.kind) assert.equal(got.kind, want.kind);
  }
}

for (const set of ["corpus", "faults"]) {
  for (const one of casesOf(set)) {
    test(`${set}: ${one.name}`, () => {
      if (one.call) checkCall(one);
      if (one.state) checkState(one.text, one.state);
      if (one.equilibria) checkEquilibria(one.text, one.equilibria);
    });
  }
}
