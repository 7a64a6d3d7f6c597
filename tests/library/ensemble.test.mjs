import assert from "node:assert/strict";
import { test } from "node:test";
import { close, sweep } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource();
const SIR =
  "time: 0 to 400\nS -> I : β S I/1000\nI -> R : γ I\nβ = 0.3; γ = 0.1\nS(0) = 999; I(0) = 1; R(0) = 0";
/** From the first integral of the SIR model. */
const peakOf = (r0) => (r0 * 0.999 <= 1 ? 1 : 1000 - (1000 / r0) * (1 + Math.log(0.999 * r0)));

test("a sweep gives each run's peak, and a failed run spoils no other", () => {
  const { peak, warnings } = sweep(SIR, {
    vary: { β: [0.2, 0.5, 0.5, 0.9], "I(0)": [1, -1, 1, 1] },
  });
  for (const [run, r0] of [
    [0, 2],
    [2, 5],
    [3, 9],
  ])
    close(peak.I[run], peakOf(r0), 1e-7);
  assert.ok(Number.isNaN(peak.I[1]));
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ["failed-runs", "negative-initial-value"],
  );
  assert.equal(warnings[0].args.count, 1);
  assert.throws(() => sweep(SIR, { vary: { β: [1, 2], γ: [1] } }), { code: "unequal-lengths" });
});

test("a heat map holds the outcome in each cell, and its contour lies on R0 = 1", () => {
  const [x, y] = ["β", "γ"].map((parameter) => ({
    parameter,
    from: 0.1,
    to: parameter === "β" ? 1.1 : 0.6,
  }));
  const { values, contour } = bindings.heatMap(SIR, {
    x,
    y,
    size: 10,
    outcome: "peak",
    compartment: "I",
  });
  for (const [at, value] of values.entries())
    close(value, peakOf((0.15 + 0.1 * (at % 10)) / (0.125 + 0.05 * Math.floor(at / 10))), 1e-6);
  assert.ok(contour[0].length > 20);
  for (const [at, β] of contour[0].entries()) if (!Number.isNaN(β)) close(β, contour[1][at], 0.03);
});

test("the strips of a heat map, joined, are the whole map", () => {
  const [x, y] = ["β", "γ"].map((parameter) => ({
    parameter,
    from: 0.1,
    to: parameter === "β" ? 1.1 : 0.6,
  }));
  for (const outcome of ["r0", "infections"]) {
    const options = { x, y, size: 11, outcome, compartment: "I" };
    const whole = bindings.heatMap(SIR, options);
    const strips = [1, 2, 3].map((strip) =>
      bindings.heatMap(SIR, { ...options, strip, strips: 3 }),
    );
    const join = (part) => strips.flatMap(part);
    assert.deepEqual(
      [
        join(({ values }) => values),
        join(({ contour }) => contour[0]),
        join(({ contour }) => contour[1]),
      ],
      [whole.values, ...whole.contour],
    );
  }
});

const spreads = {
  β: { kind: "uniform", low: 0.2, high: 0.6 },
  γ: { kind: "log-normal", low: 0.05, high: 0.2 },
};

test("a sample has one point in each stratum, and a seed repeats it", () => {
  const options = { spreads, runs: 400, compartment: "I", seed: 7 };
  const found = bindings.uncertainty(SIR, options);
  const strata = found.samples[0].map((β) => Math.floor((β - 0.2) / 0.001)).sort((a, b) => a - b);
  assert.deepEqual(strata, [...strata.keys()]);
  assert.equal(found.samples[1].filter((γ) => γ < 0.05 || γ > 0.2).length, 20);
  assert.deepEqual(bindings.uncertainty(SIR, options), found);
  assert.notDeepEqual(bindings.uncertainty(SIR, { ...options, seed: 8 }).samples, found.samples);
});

test("the bands are the quantiles of the curves", () => {
  const options = {
    spreads: { k: { kind: "uniform", low: 0, high: 1 } },
    runs: 2000,
    compartment: "x",
  };
  const { bands } = bindings.uncertainty("time: 0 to 1\nx' = -k x\nx(0) = 1; k = 1", options);
  for (const [at, share] of [0.025, 0.25, 0.5, 0.75, 0.975].entries())
    close(bands[at].at(-1), Math.exp(share - 1), 1e-3);
});

test("partial rank correlations agree with the correlations of regression residuals", () => {
  const all = { ...spreads, "R(0)": { kind: "normal", low: 5, high: 50 } };
  const { samples, outcomes, correlations } = bindings.uncertainty(SIR, {
    spreads: all,
    runs: 200,
    compartment: "I",
  });
  const dot = (a, b) => a.reduce((sum, x, at) => sum + x * b[at], 0);
  const ranks = (values) => values.map((x) => values.filter((y) => y < x).length - 99.5);
  const without = (a, b) => a.map((x, at) => x - (b[at] * dot(a, b)) / dot(b, b));
  for (const [k, found] of correlations.entries()) {
    const [first, second] = samples.toSpliced(k, 1).map(ranks);
    const [a, b] = [samples[k], outcomes].map((one) =>
      without(without(ranks(one), first), without(second, first)),
    );
    const want = dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
    for (const [at, z] of [0, -1.959964, 1.959964].entries())
      close(found[at], Math.tanh(Math.atanh(want) + z / Math.sqrt(200 - 3 - 2)), 1e-6);
  }
});
