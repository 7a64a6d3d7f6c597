// Sweeps, heat maps and the analysis of uncertainty, against closed forms.
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, sweep } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource();
const SIR =
  "time: 0 to 400\nS -> I : β S I/1000\nI -> R : γ I\nβ = 0.3; γ = 0.1\nS(0) = 999; I(0) = 1; R(0) = 0";
const AXES = {
  x: { parameter: "β", from: 0.1, to: 1.1 },
  y: { parameter: "γ", from: 0.1, to: 0.6 },
};

/** From the first integral of the SIR model. */
function peakOf(r0) {
  const initialR = 0.999 * r0;
  return initialR <= 1 ? 1 : 1000 - (1000 / r0) * (1 + Math.log(initialR));
}

test("a sweep gives each run's peak, and a failed run spoils no other", () => {
  const { peak, warnings } = sweep(SIR, {
    vary: { β: [0.2, 0.5, 0.5, 0.9], "I(0)": [1, -1, 1, 1] },
  });
  for (const [run, r0] of [
    [0, 2],
    [2, 5],
    [3, 9],
  ]) {
    close(peak.I[run], peakOf(r0), 1e-7);
  }
  assert.ok(Number.isNaN(peak.I[1]));
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ["failed-runs", "negative-initial-value"],
  );
  assert.equal(warnings[0].args.count, 1);
  assert.throws(() => sweep(SIR, { vary: { β: [1, 2], γ: [1] } }), { code: "unequal-lengths" });
});

test("a heat map holds the outcome in each cell, and its contour lies on R0 = 1", () => {
  const options = { ...AXES, size: 10, outcome: "peak", compartment: "I" };
  const { values, contour } = bindings.heatMap(SIR, options);
  for (const [cell, value] of values.entries()) {
    const β = 0.15 + 0.1 * (cell % 10);
    const γ = 0.125 + 0.05 * Math.floor(cell / 10);
    close(value, peakOf(β / γ), 1e-6);
  }

  const [xs, ys] = contour;
  assert.ok(xs.length > 20);
  for (const [point, β] of xs.entries()) {
    if (!Number.isNaN(β)) close(β, ys[point], 0.03);
  }
});

test("the strips of a heat map, joined, are the whole map", () => {
  for (const outcome of ["r0", "infections"]) {
    const options = { ...AXES, size: 11, outcome, compartment: "I" };
    const whole = bindings.heatMap(SIR, options);
    const strips = [1, 2, 3].map((strip) =>
      bindings.heatMap(SIR, { ...options, strip, strips: 3 }),
    );

    const values = strips.flatMap((strip) => strip.values);
    const contour = [0, 1].map((axis) => strips.flatMap((strip) => strip.contour[axis]));
    assert.deepEqual(values, whole.values);
    assert.deepEqual(contour, whole.contour);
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
  for (const [band, probability] of [0.025, 0.25, 0.5, 0.75, 0.975].entries()) {
    close(bands[band].at(-1), Math.exp(probability - 1), 1e-3);
  }
});

const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** The ranks of some values, less their mean. */
function centredRanks(values) {
  const meanRank = (values.length - 1) / 2;
  return values.map((x) => values.filter((y) => y < x).length - meanRank);
}

/** What is left of `a` after its projection on `b`. */
function residual(a, b) {
  const coefficient = dot(a, b) / dot(b, b);
  return a.map((x, i) => x - coefficient * b[i]);
}

test("partial rank correlations agree with the correlations of regression residuals", () => {
  const all = { ...spreads, "R(0)": { kind: "normal", low: 5, high: 50 } };
  const { samples, outcomes, correlations } = bindings.uncertainty(SIR, {
    spreads: all,
    runs: 200,
    compartment: "I",
  });

  for (const [k, [estimate, low, high]] of correlations.entries()) {
    // Gram–Schmidt takes out the other two inputs.
    const [first, second] = samples.toSpliced(k, 1).map(centredRanks);
    const adjusted = (values) =>
      residual(residual(centredRanks(values), first), residual(second, first));
    const input = adjusted(samples[k]);
    const outcome = adjusted(outcomes);
    const want = dot(input, outcome) / Math.sqrt(dot(input, input) * dot(outcome, outcome));
    close(estimate, want, 1e-6);

    // Fisher's 95% interval, for 200 runs and two other inputs.
    const halfWidth = 1.959964 / Math.sqrt(200 - 3 - 2);
    close(low, Math.tanh(Math.atanh(want) - halfWidth), 1e-6);
    close(high, Math.tanh(Math.atanh(want) + halfWidth), 1e-6);
  }
});
