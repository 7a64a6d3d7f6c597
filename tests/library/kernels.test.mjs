// A model runs in the interpreter at first, and then in a module written for it. Nothing may tell the two apart.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource();
const placesAtStart = bindings.compileAfter(0);
const texts = ["models", "tests/conformance/models"].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".epi"))
    .map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`, "utf8")]),
);
const AWKWARD = {
  "every function":
    "x' = -tanh(x) - sqrt(abs(y)) min(x, 1)\ny' = sin(x) cos(y) - ln(1 + x^2.5) step(2 - y) - max(exp(-x), y)\nx(0) = 3; y(0) = 0",
  "a pole just below zero": "S -> V : 1000 S/(S + 0.001)\nS(0) = 50000; V(0) = 0",
  "a blow-up": "x' = x^2\nx(0) = 1",
  "a negative compartment": "x' = -1 - 0.1 x\nx(0) = 5",
  "an infection that dies out":
    "time: 0 to 9000\nS -> I : 0.1 S I\nI -> S : 0.5 I\nS(0) = 1; I(0) = 0.1",
};

/** The outcome under each engine. A comment makes each text a model of its own. */
function both(text, call) {
  return [2 ** 31, 0].map((patience) => {
    bindings.compileAfter(patience);
    try {
      return call(`${text}\n# ${patience}`);
    } catch (error) {
      return error;
    }
  });
}

for (const [name, text] of [...texts, ...Object.entries(AWKWARD)]) {
  test(`${name} gives the same bits compiled and interpreted`, () => {
    for (const options of [
      {},
      { times: [7.5, 90] },
      { method: "stiff" },
      { rtol: 1e-4, atol: 1e-6, infections: true },
      { method: "rk4", until: 1 },
    ])
      assert.deepEqual(...both(text, (own) => bindings.simulate(own, options)));
  });
}

for (const [name, text] of [...texts, ...Object.entries(AWKWARD)]) {
  test(`${name} gives the same bits in a sweep, where runs go two at a time`, () => {
    const [{ name: first, value }] = bindings.describe(text).compartments;
    const vary = { [`${first}(0)`]: [1, 0.5, 3, -1, 0.9, 0.01, 2].map((factor) => factor * value) };
    for (const infections of [false, true]) {
      const [plain, compiled] = both(text, (own) => bindings.sweep(own, { vary, infections }));
      assert.deepEqual(compiled, plain);
      assert.ok(plain.final[first].length === 7);
    }
  });
}

test("compiling takes places in the function table, and gives them back", () => {
  const places = (count) => {
    for (let k = 0; k < count; k++) bindings.simulate(`x' = -${k} x\nx(0) = 1`);
    return bindings.compileAfter(0);
  };
  const before = places(20);
  assert.ok(before > placesAtStart);
  assert.equal(places(200), before);
});

test("the steps and evaluations of each model are as recorded", () => {
  const counts = texts.map(([name, text]) => [
    name,
    Object.values(bindings.simulate(text).stats).join(" "),
  ]);
  assert.deepEqual(
    Object.fromEntries(counts),
    JSON.parse(readFileSync("tests/library/step-counts.json", "utf8")),
  );
});
