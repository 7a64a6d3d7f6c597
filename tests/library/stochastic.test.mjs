// Random paths, against distributions that are known in closed form.
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, conformanceModel, simulate, sweep } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource();
const SIR = conformanceModel("sir-closed");
const randomPath = (text, options) => simulate(text, { method: "gillespie", ...options });
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** The last values of many paths. A sweep must vary something, so it gets a spare parameter. */
function finalValues(text, runs, name = "X") {
  const { final, warnings } = sweep(`${text}\nspare = 0`, {
    method: "gillespie",
    vary: { spare: Array(runs).fill(0) },
  });
  assert.ok(!warnings.some(({ code }) => code === "failed-runs"));
  return Array.from(final[name]);
}

/** Asserts that a sample's mean is within four standard errors of the truth. */
function assertMean(values, want) {
  const got = mean(values);
  const error = Math.sqrt(mean(values.map((x) => (x - got) ** 2)) / values.length);
  assert.ok(Math.abs(got - want) <= 4 * error, `${got} ± ${error} against ${want}`);
}

/** Asserts the same of the mean squared distance from the true mean. */
function assertVariance(values, trueMean, want) {
  const squares = values.map((x) => (x - trueMean) ** 2);
  assertMean(squares, want);
}

/** Asserts the same of the fraction of a sample for which something holds. */
function assertProbability(values, holds, want) {
  const indicators = values.map((x) => Number(holds(x)));
  assertMean(indicators, want);
}

// Kendall (1948), for births at the rate 1 and deaths at 0.6 up to t = 2.
const GROWTH = Math.exp(0.8);
const EXTINCTION = (0.6 * (GROWTH - 1)) / (GROWTH - 0.6);
const VARIANCE = 4 * GROWTH * (GROWTH - 1);

/** A population that survives has a geometric size. */
function probabilityOfSize(n) {
  const ratio = EXTINCTION / 0.6;
  return n === 0 ? EXTINCTION : (1 - EXTINCTION) * (1 - ratio) * ratio ** (n - 1);
}

for (const [form, lines] of [
  ["arrows", "-> X : X\nX -> : 0.6 X"],
  ["a net rate", "X' = (b - d) X\nb = 1; d = 0.6"],
  ["an equation", "X' = b X - d X\nb = 1; d = 0.6"],
]) {
  test(`the linear birth–death process has Kendall's distribution, written as ${form}`, () => {
    const sizes = finalValues(`time: 0 to 2\n${lines}\nX(0) = 1`, 40_000);
    for (let n = 0; n < 6; n++) assertProbability(sizes, (x) => x === n, probabilityOfSize(n));
    assertMean(sizes, GROWTH);
    assertVariance(sizes, GROWTH, VARIANCE);
  });
}

test("tau-leaping keeps its mean and variance, and says that it was used", () => {
  const text = "time: 0 to 2\n-> X : X\nX -> : 0.6 X\nX(0) = 100000";
  const sizes = finalValues(text, 4000);
  // The midpoint rule leaves a bias of the order of the square of a leap.
  close(mean(sizes), 1e5 * GROWTH, 3e-4);
  assertVariance(sizes, 1e5 * GROWTH, 1e5 * VARIANCE);

  assert.equal(randomPath(text).sampling, "tau-leaping");
  assert.equal(randomPath(SIR).sampling, "exact");
});

test("leaps never go negative, keep the total, and leave one case its odds among millions", () => {
  const text =
    "time: 0 to 400\nS -> I : 0.3 S I/N\nI -> R : 0.1 I\nN = 270e6; S(0) = N - 1; I(0) = 1; R(0) = 0";
  for (let seed = 0; seed < 20; seed++) {
    const { S, I, R } = randomPath(text, { seed }).series;
    for (const row of S.keys()) {
      const state = [S[row], I[row], R[row]];
      assert.ok(state.every((count) => count >= 0 && Number.isInteger(count)));
      assert.equal(S[row] + I[row] + R[row], 270e6);
    }
  }

  const sizes = finalValues(text, 1500, "R");
  assertProbability(sizes, (size) => size < 1000, 1 / 3);
  // The root of z = 1 - exp(-3 z).
  close(mean(sizes.filter((size) => size > 1000)) / 270e6, 0.94048, 3e-4);
});

test("rates that depend on time are followed, even a short pulse from rest", () => {
  const seasonal = finalValues("time: 0 to 3\n-> X : 2 + 2 sin(t)\nX(0) = 0", 20_000);
  assertMean(seasonal, 8 - 2 * Math.cos(3));

  const pulse = finalValues("-> X : 500 step(t - 40) step(40.01 - t)\nX(0) = 0", 5000);
  assertMean(pulse, 5);

  const decay = finalValues("time: 0 to 2\nX -> : t X\nX(0) = 1000000", 200);
  close(mean(decay), 1e6 * Math.exp(-2), 1e-3);
});

test("timed changes are made, and a moved share keeps the total", () => {
  const doubled = "time: 0 to 3\nX -> : d X\nd = 0; X(0) = 50\nat 2: d = 1, X = 2 X";
  assertMean(finalValues(doubled, 5000), 100 / Math.E);

  const { final } = randomPath("A -> B : 0 A\nA(0) = 5; B(0) = 0\nat 1: A = 0.5 A, B = B + 0.5 A");
  assert.deepEqual(final, { A: 3, B: 2 });
});

test("a tally rises with the events that it counts", () => {
  const text = `S' = -b S I
    I' = p b S I - I
    A' = (1 - p) b S I - A
    C' = b S I
    b = 0.01; p = 0.7
    S(0) = 500; I(0) = 20; A(0) = 0; C(0) = 0`;
  const { S, C } = randomPath(text).series;
  assert.ok(C.at(-1) > 100 && C.every((count, row) => count === 500 - S[row]));
});

test("a seed gives one path, wherever it is looked at", () => {
  const [whole, again, other] = [4, 4, 5].map((seed) =>
    randomPath(SIR, { seed, set: { "I(0)": 10 }, infections: true }),
  );
  assert.deepEqual(whole, again);
  assert.notDeepEqual(whole.series, other.series);
  assert.equal(
    randomPath(SIR, { seed: 4, set: { "I(0)": 10 }, times: [30] }).final.I,
    whole.series.I[whole.t.indexOf(30)],
  );
  assert.equal(whole.infections.I, 999 - whole.final.S);
});

test("the page's summary gives the odds of early extinction, with the seed's first path", () => {
  const { extinction, paths, minor } = bindings.stochastic(SIR, {
    runs: 4000,
    compartment: "I",
    seed: 3,
  });
  const [, low, high] = extinction;
  assert.ok(low < 1 / 3 && 1 / 3 < high && high - low < 0.03, String(extinction));
  assert.equal(minor, 100);
  assert.deepEqual(paths[0], Array.from(randomPath(SIR, { seed: 3 }).series.I));
});

test("what cannot be a jump process is refused with a remedy", () => {
  for (const [text, code, message, options] of [
    [
      conformanceModel("seiqr-masks"),
      "not-counts",
      /multiply each initial value by the population/,
    ],
    ["x' = -y\ny' = x\nx(0) = 50; y(0) = 50", "not-a-flow", /x → : y.*multiple of x/],
    ["-> x : sin(t)\nx(0) = 50", "negative-rate", /two arrows/],
    ["A -> B : 0.1 (A - B)\nA(0) = 0; B(0) = 100", "negative-rate", /two arrows/],
    ["-> x : 1/x\nx(0) = 0", "rate-not-finite", /division by zero/],
    ["x -> y : 1e9 x\ny -> x : 1e9 y\nx(0) = 5; y(0) = 0", "too-many-events", /Shorten/],
    [SIR, "not-for-gillespie", /rtol/, { rtol: 1e-6 }],
    [SIR, "wrong-type", /seed/, { seed: 0.5 }],
  ]) {
    assert.throws(() => randomPath(text, options), { code, message });
  }
});

test("a total that is written beside its parts stays their sum", () => {
  const parts = `S' = Λ - β S I/N - μ S; I' = β S I/N - (μ + γ + δ) I; R' = γ I - μ R
    Λ = μ N(0); μ = 0.01; β = 0.5; γ = 0.1; δ = 0.05; S(0) = N(0) - 20; I(0) = 20; R(0) = 0\n`;
  for (const size of [1000, 1e6]) {
    for (const total of ["N' = Λ - μ N - δ I", "N' = Λ - μ (S + I + R) - δ I"]) {
      const { series, warnings } = randomPath(`${parts}${total}; N(0) = ${size}`);
      const sums = series.S.map((susceptible, row) => susceptible + series.I[row] + series.R[row]);
      assert.deepEqual(series.N, sums);
      assert.deepEqual(warnings, []);
    }
  }
  const { final, warnings } = randomPath(`${parts}N' = Λ - μ N - δ I; N(0) = 1000`, {
    set: { "R(0)": 5 },
  });
  assert.equal(final.N, final.S + final.I + final.R);
  assert.equal(warnings[0].code, "total-differs");
});

test("a path with a rate in time goes on after everyone has left", () => {
  // Each of the five is still there at t = 100 with a probability of about exp(-100).
  const { final } = randomPath("A -> : (1 + sin(t)) A\nA(0) = 5\ntime: 0 to 100");
  assert.equal(final.A, 0);
});
