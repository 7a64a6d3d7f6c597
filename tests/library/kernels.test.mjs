// A model runs in the interpreter at first, and then in its kernel, a WebAssembly module that is
// written for it. Nothing may tell the two apart. The engine falls back to the interpreter in
// silence if a kernel does not load, so each comparison also checks that one did.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { watchKernels } from "../support/kernels.mjs";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource();
const kernels = watchKernels();

/** How many runs a model has before it is compiled. */
const AT_ONCE = 0;
const NEVER = 2 ** 31;

const tableSizeAtStart = bindings.compileAfter(AT_ONCE);

const MODEL_FILES = ["models", "tests/conformance/models"].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".epi"))
    .map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`, "utf8")]),
);
const AWKWARD_MODELS = {
  "every function": `x' = -tanh(x) - sqrt(abs(y)) min(x, 1)
    y' = sin(x) cos(y) - ln(1 + x^2.5) step(2 - y) - max(exp(-x), y)
    x(0) = 3; y(0) = 0`,
  "conditions and a table": `x' = if(x > 1, -sqrt(x - 1) - 1, interpolate(t, [3, 9], [0, 1]) - x)
    y' = floor(x) + mod(t, 7)
    x(0) = 5; y(0) = 0`,
  "a pole just below zero": "S -> V : 1000 S/(S + 0.001)\nS(0) = 50000; V(0) = 0",
  "a blow-up": "x' = x^2\nx(0) = 1",
  "a negative compartment": "x' = -1 - 0.1 x\nx(0) = 5",
  "an infection that dies out":
    "time: 0 to 9000\nS -> I : 0.1 S I\nI -> S : 0.5 I\nS(0) = 1; I(0) = 0.1",
};
const SOLVER_OPTIONS = [
  {},
  { times: [7.5, 90] },
  { method: "stiff" },
  { rtol: 1e-4, atol: 1e-6, infections: true },
  { method: "rk4", until: 1 },
];

let copies = 0;

/** The text with a comment of its own, so that the engine has no kernel for it yet. */
function freshCopy(text) {
  copies++;
  return `${text}\n# ${copies}`;
}

/** The result or the error of a call with each of some options, and the kernels that it loaded. */
function outcomesOf(call, text, { optionSets, compileAfter }) {
  bindings.compileAfter(compileAfter);
  const copy = freshCopy(text);
  const loadedBefore = kernels.loaded();

  const outcomes = [];
  for (const options of optionSets) {
    try {
      outcomes.push(call(copy, options));
    } catch (error) {
      outcomes.push(error);
    }
  }
  return { outcomes, loaded: kernels.loaded() - loadedBefore };
}

/** Asserts that the kernel and the interpreter agree, and gives their outcomes. */
function compareEngines(call, text, optionSets) {
  const interpreted = outcomesOf(call, text, { optionSets, compileAfter: NEVER });
  const compiled = outcomesOf(call, text, { optionSets, compileAfter: AT_ONCE });

  assert.equal(interpreted.loaded, 0, "the interpreter's runs loaded a kernel");
  assert.ok(compiled.loaded > 0, "no kernel was loaded");
  assert.deepEqual(compiled.outcomes, interpreted.outcomes);
  return compiled.outcomes;
}

/** A model with delays has no kernel. */
const COMPILED_FILES = MODEL_FILES.filter(([, text]) => !bindings.describe(text).delayed);

for (const [name, text] of [...COMPILED_FILES, ...Object.entries(AWKWARD_MODELS)]) {
  test(`${name} gives the same bits compiled and interpreted`, () => {
    compareEngines(bindings.simulate, text, SOLVER_OPTIONS);
  });

  test(`${name} gives the same bits in a sweep, where runs go two at a time`, () => {
    const [first] = bindings.describe(text).compartments;
    const values = [1, 0.5, 3, -1, 0.9, 0.01, 2].map((factor) => factor * first.value);
    const vary = { [`${first.name}(0)`]: values };
    const optionSets = [false, true].map((infections) => ({ vary, infections }));

    for (const { final } of compareEngines(bindings.sweep, text, optionSets)) {
      assert.equal(final[first.name].length, values.length);
    }
  });
}

test("a kernel that is loaded does the work, for each stepper and in a sweep", () => {
  bindings.compileAfter(AT_ONCE);
  // WebAssembly has no instruction for tanh, so the kernel has to call back for it.
  const text = "x' = -k tanh(x)\nk = 1; x(0) = 3";
  const calls = {
    dopri5: () => bindings.simulate(freshCopy(text), { method: "dopri5" }),
    stiff: () => bindings.simulate(freshCopy(text), { method: "stiff" }),
    sweep: () => bindings.sweep(freshCopy(text), { vary: { k: [1, 2] } }),
  };

  for (const [name, call] of Object.entries(calls)) {
    const before = kernels.callbacks();
    call();
    assert.ok(kernels.callbacks() > before, `the kernel did not run for ${name}`);
  }
});

test("compiling takes slots in the function table, and gives them back", () => {
  bindings.compileAfter(AT_ONCE);
  const tableSizeAfter = (models) => {
    for (let k = 0; k < models; k++) bindings.simulate(`x' = -${k} x\nx(0) = 1`);
    return bindings.compileAfter(AT_ONCE);
  };

  const size = tableSizeAfter(20);
  assert.ok(size > tableSizeAtStart);
  assert.equal(tableSizeAfter(200), size);
});

test("the steps and evaluations of each model are as recorded", () => {
  const counts = MODEL_FILES.map(([name, text]) => {
    const { stats } = bindings.simulate(text);
    return [name, Object.values(stats).join(" ")];
  });
  const recorded = JSON.parse(readFileSync("tests/library/step-counts.json", "utf8"));
  assert.deepEqual(Object.fromEntries(counts), recorded);
});
