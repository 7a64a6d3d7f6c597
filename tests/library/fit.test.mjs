// Fitting, against SciPy, hand calculations, and the coverage of its intervals.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { close, fit, observationsOf, simulate } from "../support/library.mjs";
import { noise } from "../support/random.mjs";

/** A built-in model's text, and the options that fit it to its data. */
function example(id) {
  const text = readFileSync(`models/${id}.epi`, "utf8");
  const { data } = JSON.parse(readFileSync(`models/${id}.json`, "utf8"));
  return { text, options: { ...observationsOf(data), free: ["β", "γ"] } };
}

const SCIPY_FITS = [
  { id: "flu-1978", poorStart: { β: 0.02, γ: 5 }, β: 1.66395, γ: 0.44446, loss: 3996.54 },
  { id: "eyam-1666", poorStart: { β: 1, γ: 0.01 }, β: 0.017731, γ: 2.84717, loss: 167.635 },
];

for (const { id, poorStart, β, γ, loss } of SCIPY_FITS) {
  test(`${id} is fitted from a poor start, with ranges and without`, () => {
    const { text, options } = example(id);
    const withRanges = fit(text, options);
    const withoutRanges = fit(text.replace(/ in \[.*?\]/g, ""), { ...options, set: poorStart });

    for (const found of [withRanges, withoutRanges]) {
      close(found.parameters.β, β, 1e-5);
      close(found.parameters.γ, γ, 1e-5);
      close(found.loss, loss, 1e-5);
    }
  });
}

test("the influenza fit has SciPy's standard errors, and the AIC of a normal likelihood", () => {
  const { text, options } = example("flu-1978");
  const found = fit(text, options);
  close(found.standardErrors.β, 0.0253, 2e-3);
  close(found.standardErrors.γ, 0.0154, 2e-3);
  // Student's t with 12 degrees of freedom.
  close(found.intervals.β[1] - found.parameters.β, 2.1788 * 0.0253, 2e-3);
  close(found.aic, 14 * Math.log((2 * Math.PI * 3996.54) / 14) + 14 + 2 * 3, 1e-6);
});

for (const [name, text, truth, every] of [
  [
    "a rate that is many powers of ten from its start",
    "S -> I : b S I\nI -> : g I\nS(0) = 1e7; I(0) = 10; b = 0.5; g = 0.5",
    { b: 4e-8, g: 0.1 },
    2,
  ],
  [
    "a seasonal model with many waves",
    `S' = -B S I/N + w (N - S - I)\nI' = B S I/N - I\nB = b (1 + a cos(2 pi (t - f)/52))\nN = 1e5; S(0) = 60000; I(0) = 500
     b = 1 in [0, 5]; a = 0 in [0, 1]; f = 0 in [0, 52]; w = 0.1 in [0, 1]`,
    { b: 1.8, a: 0.2, f: 30, w: 0.02 },
    4,
  ],
]) {
  test(`the search finds ${name}`, () => {
    const t = Array.from({ length: 50 }, (_, row) => every * (row + 1));
    const observed = { I: simulate(text, { set: truth, times: t }).series.I };
    const { parameters } = fit(text, { t, observed, free: Object.keys(truth) });
    for (const [key, value] of Object.entries(truth)) close(parameters[key], value, 1e-4);
  });
}

const LINE = "x' = a\nx(0) = 0\na = 10 in [0, 20]";

test("the errors skip zeros and gaps, and a held-out stretch is not fitted", () => {
  const { mape, zeros, mae, rmse } = fit(LINE, {
    t: [1, 2, 3, 4],
    observed: { x: [8, 0, null, 50] },
  });
  assert.equal(zeros.x, 1);
  close(mape.x, 22.5);
  close(mae.x, 32 / 3);
  close(rmse.x, Math.sqrt(504 / 3));

  const found = fit(LINE, {
    t: [0.5, 1, 2, 3, 4],
    observed: { x: [99, 3, 6, 9, 24] },
    free: ["a"],
    from: 1,
    holdout: 1,
  });
  close(found.parameters.a, 3, 1e-6);
  close(found.heldOut.mape.x, 50, 1e-5);
});

test("an increase is over each reporting interval, however long", () => {
  const { fitted } = fit(LINE, { t: [1, 2, 5], observed: { "increase(2 x)": [1, 1, 1] } });
  for (const [at, want] of [20, 20, 60].entries()) close(fitted["increase(2 x)"][at], want);
});

test("a value on its bound, and values that the data cannot tell apart, are named", () => {
  const warningsOf = (text, free) => {
    const { warnings } = fit(text, { t: [1, 2, 3, 4], observed: { x: [31, 59, 92, 118] }, free });
    return warnings.map(({ code, args }) => [code, args.name]);
  };
  assert.deepEqual(warningsOf(LINE, ["a"]), [["on-bound", "a"]]);
  assert.deepEqual(warningsOf("x' = a b\nx(0) = 0\na = 1; b = 1", ["a", "b"]), [
    ["undetermined", "a"],
    ["undetermined", "b"],
  ]);
});

test("bad data are refused by name", () => {
  const good = { t: [1, 2, 3], observed: { x: [1, 2, 3] }, free: ["a"] };
  for (const [change, message] of [
    [{ observed: { y: [1, 2, 3] } }, /\by\b/],
    [{ observed: { x: [1, 2] } }, /\bx\b/],
    [{ observed: { x: [1, -2, 3] }, loss: "poisson" }, /2/],
    [{ free: ["b"] }, /\bb\b/],
    [{ loss: "poison" }, /poisson/],
    [{ t: [3, 2, 1] }, /order/],
  ]) {
    assert.throws(() => fit(LINE, { ...good, ...change }), { name: "WabahError", message });
  }
});

// The SIS model is logistic, so the true curve needs no solver.
const SIS =
  "S -> I : β S I/1000\nI -> S : γ I\nβ = 0.2 in [0, 3]; γ = 0.5 in [0.01, 2]\nS(0) = 990; I(0) = 10";
const TRUTH = { β: 0.6, γ: 0.2, r0: 3 };
const logistic = (t) => 2000 / 3 / (1 + (200 / 3 - 1) * Math.exp(-0.4 * t));

const TRIALS = 300;
const EXPECTED_COVERED = 285;

/** Three standard deviations of a binomial count of 300 trials with the probability 0.95. */
const COVERAGE_MARGIN = 11;

const NOISES = [
  { loss: "least-squares", formula: "I", draw: (random, mean) => mean + 20 * random.normal() },
  { loss: "poisson", formula: "I/10", draw: (random, mean) => random.poisson(mean / 10) },
  {
    loss: "negative-binomial",
    formula: "I/10",
    draw: (random, mean) => random.negativeBinomial(mean / 10, 10),
  },
];

for (const { loss, formula, draw } of NOISES) {
  test(`${loss}: about 95% of the intervals cover the true values and R0`, (context) => {
    const random = noise(loss);
    const t = Array.from({ length: 40 }, (_, day) => day + 1);

    const covered = { β: 0, γ: 0, r0: 0 };
    for (let trial = 0; trial < TRIALS; trial++) {
      const observed = { [formula]: t.map((day) => draw(random, logistic(day))) };
      const found = fit(SIS, { t, observed, free: ["β", "γ"], loss });
      const intervals = { ...found.intervals, r0: found.r0.interval };
      for (const [name, truth] of Object.entries(TRUTH)) {
        const [low, high] = intervals[name];
        if (low <= truth && truth <= high) covered[name]++;
      }
    }

    for (const [name, count] of Object.entries(covered)) {
      context.diagnostic(`${name} is covered in ${((100 * count) / TRIALS).toFixed(1)}%`);
      assert.ok(Math.abs(count - EXPECTED_COVERED) <= COVERAGE_MARGIN, `${name}: ${count}`);
    }
  });
}
