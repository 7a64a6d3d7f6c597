// Runs the cases of tests/cases, whose README has their format.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { casesOf } from "../support/cases.mjs";
import {
  bifurcation,
  fit,
  optimalControl,
  r0,
  simulate,
  stability,
  valueAt,
  WabahError,
} from "../support/library.mjs";

const CALLS = { bifurcation, fit, optimalControl, r0, simulate, stability };

/** Relative tolerances, unless a case gives its own. A state comes from integration. */
const RESULT_TOLERANCE = 1e-6;
const STATE_TOLERANCE = 1e-5;

/** An expected zero has no size for a relative tolerance. */
const ZERO_TOLERANCE = 1e-6;

/** A compartment below this fraction of the largest is compared on that scale, not on its own. */
const STATE_FLOOR = 1e-4;

/** For an equilibrium: an absolute tolerance, as a fraction of its scale, and the least scale. */
const EQUILIBRIUM_FLOOR = 1e-9;
const LEAST_SCALE = 1e-3;

const largest = (values) => Math.max(...values.map(Math.abs));
const isNear = (got, want, tolerance) =>
  typeof got === "number" && Math.abs(got - want) <= tolerance;

function matches(got, want, tolerance) {
  if (typeof want === "number") {
    return isNear(got, want, tolerance * Math.abs(want) || ZERO_TOLERANCE);
  }
  if (Array.isArray(want) || typeof want !== "object") return isDeepStrictEqual(got, want);
  if ("between" in want) return got >= want.between[0] && got <= want.between[1];
  if ("members" in want) return isDeepStrictEqual(new Set(got), new Set(want.members));
  return got.some((one) => mismatch(one, want.some, tolerance) === undefined);
}

/** The first expectation that a result does not meet. */
function mismatch(result, expect, tolerance) {
  for (const [path, want] of Object.entries(expect)) {
    const got = valueAt(result, path);
    if (!matches(got, want, tolerance)) {
      return `${path} is ${JSON.stringify(got)}, not ${JSON.stringify(want)}`;
    }
  }
  return undefined;
}

function checkCall(testCase) {
  const { text, call, options, expect, warns } = testCase;
  const { tolerance = RESULT_TOLERANCE, or = [], never = [] } = testCase;

  let result;
  try {
    result = CALLS[call](text, options);
  } catch (error) {
    const mayRefuse = or.includes("refusal") && !never.includes(error.code);
    assert.ok(error instanceof WabahError && mayRefuse, error);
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

function checkState(text, { t, values, tolerance = STATE_TOLERANCE }) {
  const { series } = simulate(text, { times: [t] });
  const floor = STATE_FLOOR * largest(Object.values(values));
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
    const floor = EQUILIBRIUM_FLOOR * largest([LEAST_SCALE, ...Object.values(want.state)]);
    const isThere = ([name, value]) =>
      isNear(value, want.state[name], RESULT_TOLERANCE * value + floor);
    const got = equilibria.find(({ state }) => Object.entries(state).every(isThere));
    assert.ok(got, `no equilibrium at ${JSON.stringify(want.state)}`);
    assert.equal(got.verdictAtFixedTotals ?? got.verdict, want.verdict);
    if (want.kind) assert.equal(got.kind, want.kind);
  }
}

for (const set of ["corpus", "faults", "language"]) {
  for (const testCase of casesOf(set)) {
    const { name, text, call, state, equilibria } = testCase;
    test(`${set}: ${name}`, () => {
      if (call) checkCall(testCase);
      if (state) checkState(text, state);
      if (equilibria) checkEquilibria(text, equilibria);
    });
  }
}
