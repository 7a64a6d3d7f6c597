// An absurd option gets a result or an error of the library's own. It never traps the module or
// fills its memory.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  fit,
  optimalControl,
  simulate,
  sweep,
  threshold,
  WabahError,
} from "../support/library.mjs";

const SIR = `S -> I : (1 - u) β S I/1000
  I -> : 0.1 I
  β = 0.3; S(0) = 990; I(0) = 10
  control u in [0, 0.9]
  minimize: I + 100 u^2`;

const EXTREMES = [
  0,
  -1,
  5e-324,
  1e100,
  1e306,
  Number.MAX_VALUE,
  Number.POSITIVE_INFINITY,
  Number.NaN,
];

const CALLS = {
  "simulate, until": (until) => simulate(SIR, { until }),
  "simulate, step": (step) => simulate(SIR, { step, method: "rk4" }),
  "optimalControl, until": (until) => optimalControl(SIR, { until }),
  "sweep, vary": (value) => sweep(SIR, { vary: { β: [value, 1] } }),
  "threshold, to": (to) => threshold(SIR, { parameter: "β", to }),
  "fit, t": (last) => fit(SIR, { t: [1, 2, last], observed: { I: [12, 15, 18] } }),
};

for (const [name, call] of Object.entries(CALLS)) {
  test(`${name} takes any number`, () => {
    for (const value of EXTREMES) {
      try {
        assert.ok(Array.isArray(call(value).warnings));
      } catch (error) {
        assert.ok(error instanceof WabahError, `${value}: ${error}`);
      }
    }
  });
}

test("lists that would take gigabytes are refused before they are copied", () => {
  const long = Float64Array.from({ length: 2e6 }, (_, row) => 1 + row * 1e-5);
  const many = Object.fromEntries(Array.from({ length: 200 }, (_, k) => [`I + ${k}`, long]));
  const large = Array.from({ length: 500 }, (_, k) => `x${k}' = -x${k}; x${k}(0) = 1`).join("\n");
  assert.throws(() => sweep(SIR, { vary: many }), { code: "too-many-rows" });
  assert.throws(() => fit(SIR, { t: long, observed: many }), { code: "too-many-rows" });
  assert.throws(() => fit(large, { t: long, observed: { x1: long } }), { code: "too-many-rows" });
});
