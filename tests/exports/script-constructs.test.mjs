// Runs the exported scripts of models with groups, conditions, tables, events and delays.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { simulate } from "../support/library.mjs";
import { DIALECTS, finalValues } from "../support/script-runners.mjs";
import { loadSource } from "../support/source.mjs";

/** As a share of a compartment's peak. Each side has its own solver, with its own global error. */
const TOLERANCE = 1e-6;

const { bindings } = await loadSource();

const SCIPY_CASES = JSON.parse(readFileSync("tests/cases/language.json", "utf8"))
  .filter(({ state }) => state)
  .map(({ name, text, state }) => ({ name, text, until: state.t, expected: state.values }));

/** Each value is worked out by hand. */
const EXACT_CASES = [
  {
    name: "a campaign far shorter than any step, and a branch that is not taken",
    text: `time: 0 to 1000
      dV/dt = if(t >= 700 and not t > 700.001, 100000, 0)
      dX/dt = if(X < -1 or t < 0, sqrt(-1 - X)/0, 1)
      V(0) = 0; X(0) = 0`,
    expected: { V: 100, X: 1000 },
  },
  {
    name: "floor, a table that jumps, and a jump in the state",
    text: `time: 0 to 4
      dA/dt = floor(t)
      dB/dt = interpolate(t, [1, 2, 2, 3], [0, 2, 10, 0])
      dC/dt = if(A > 2, 1000000, 0)
      A(0) = 0; B(0) = 0; C(0) = 0`,
    expected: { A: 6, B: 6, C: 1_500_000 },
  },
  {
    name: "repeats and lists of times, together and in turn",
    text: `time: 0 to 1
      dA/dt = 0; dB/dt = 0; dC/dt = 0; dD/dt = 0
      A(0) = 0; B(0) = 1; C(0) = 2; D(0) = 0
      every 0.1: A = A + 1
      at 0.3, 0.35: A = 2 A
      every 0.25 from -1 to 0.5: B = C
      every 0.25 from -1 to 0.5: C = B
      every 5 from 2: D = 1`,
    expected: { A: 19, B: 2, C: 1, D: 0 },
  },
  {
    name: "triggers at the start, in a cascade, and on time",
    text: `time: 0 to 10.5
      dX/dt = rate; dCount/dt = 0; dEcho/dt = 0; dOnce/dt = 0
      X(0) = 5; Count(0) = 0; Echo(0) = 0; Once(0) = 0
      rate = 2 half; half = 0.5
      when X > 2: X = 0, Count = Count + 1
      when Count >= 3: half = 1, Echo = t
      when t > 8.25: rate = 0.1
      when t <= 0: Once = Once + 1
      at 9: half = 100`,
    expected: { X: 0.725, Count: 7, Echo: 4, Once: 1 },
  },
  {
    name: "a short campaign that a trigger starts",
    text: `time: 0 to 100
      dX/dt = 1
      dV/dt = if(begin + 1 < t < begin + 1.001, 1000, 0)
      X(0) = 0; V(0) = 0; begin = 1000
      when X > 30: begin = t`,
    expected: { X: 100, V: 1 },
  },
  {
    name: "delays of a quantity, of a pulse, of a history that jumps, and of zero",
    text: `time: 0 to 5
      dX/dt = 0
      dY/dt = twice(t - 2)
      dZ/dt = -Z(t - none)
      dW/dt = twice(t - 1) - later(t - 1)
      twice = 2 X; later = X(t - 0.5)
      X(0) = 1; Y(0) = 0; Z(0) = 1; W(0) = 0; none = 0
      history X = if(t < -1, 3, 0)
      at 1: X = 10`,
    expected: { X: 10, Y: 48, Z: Math.exp(-5), W: 62 - 27.5 },
  },
  {
    name: "a stiff model with a trigger and a delay",
    text: `time: 0 to 3
      dX/dt = speed
      dFast/dt = 1000000 (X(t - 1) - Fast)
      X(0) = 1; Fast(0) = 1; speed = 1
      when X > 2.5: speed = 0`,
    expected: { X: 2.5, Fast: 2.5 },
  },
  {
    name: "three hundred compartments, and groups whose names collide",
    text: `time: 0 to 2
      groups k: 1 to 100
      groups a: 0-4, 5-64, 65+
      dX[k, a]/dt = -X[k, a] + total[k]/6
      total[k] = sum(a, X[k, a]) + X_1_0_4
      X[k, a](0) = 1; X_1_0_4 = 0`,
    expected: { "X[1, 0-4]": Math.exp(-1), "X[100, 65+]": Math.exp(-1) },
  },
];

function assertRuns(dialect, { text, until, expected }) {
  const values = finalValues(dialect, bindings.script(text, { until, dialect }));
  const { final, peak } = simulate(text, { until });
  const compartments = Object.keys(final);
  assert.equal(values.length, compartments.length);
  for (const [name, value] of Object.entries(expected)) {
    const found = values[compartments.indexOf(name)];
    assert.ok(Math.abs(found - value) <= TOLERANCE * peak[name], `${name}: ${found}, not ${value}`);
  }
}

for (const dialect of DIALECTS) {
  for (const one of [...SCIPY_CASES, ...EXACT_CASES]) {
    test(`${dialect}: ${one.name}`, () => assertRuns(dialect, one));
  }

  test(`${dialect}: a parameter may have the name of anything in the script`, () => {
    const text = `time: 0 to 3
      dX/dt = if(t < 10, X(t - 4), 0) + interpolate(t, [0, 1], [0, 0]) + mod(floor(p), 2)
      X(0) = 1; p = 0
      every 2: X = X + 1
      when X > 4.5: X = 0`;
    const code = bindings.script(text, { dialect }).replace(/[#%] .*/g, "");
    const isFree = (word) => {
      try {
        return simulate(`${text}\n${word} = 0.5`).final.X < 1;
      } catch {
        return false;
      }
    };
    const words = [...new Set(code.match(/\b[A-Za-z]\w*/g))].filter((word) => word !== "p");
    const names = words.filter(isFree);
    assert.ok(names.length > 50);

    const definitions = names.map((name) => `${name} = 0.5`);
    const lines = [text, `dZ/dt = ${names.join(" + ")}`, "Z(0) = 0", ...definitions];
    assertRuns(dialect, { text: lines.join("\n"), expected: { X: 0.5, Z: 1.5 * names.length } });
  });
}
