// Every construct of the language against every call. A call gives what it gives for the
// construct's twin, unless a table here says that it refuses, or that it has a result of its own.
// docs/constructs.md has the same table for users, and tests/exports runs the scripts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { CONSTRUCTS, WITHOUT_CONSTRUCT } from "../support/constructs.mjs";
import { CALLS, outcomeOf } from "../support/model-calls.mjs";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource();

/** A hundred times the solver's tolerance. */
const SAME = 1e-6;

/** A path of 100,000 people with 2,000 first cases strays by about 1/√2000, or 2%. */
const SAME_BY_CHANCE = 0.06;

const WITH_DELAY = {
  "simulate, gillespie": "delay-in-random-path",
  stochastic: "delay-in-random-path",
  optimalControl: "control-with-delay",
  strategies: "control-with-delay",
};

/** The code with which a call refuses a construct. */
const REFUSALS = {
  "condition on the state": {
    optimalControl: "control-with-jump",
    strategies: "control-with-jump",
  },
  when: { optimalControl: "control-with-trigger", strategies: "control-with-trigger" },
  delay: WITH_DELAY,
  history: WITH_DELAY,
};

/** The warning with which an analysis at the start says what it leaves out. */
const LEFT_OUT = {
  "condition in time": "time-dependent",
  mod: "time-dependent",
  floor: "time-dependent",
  interpolate: "time-dependent",
  "list of times": "time-dependent",
  every: "repeat-left-out",
  when: "trigger-left-out",
};

/** A heat map of R0 has the periodic number for these, which their twins lack. */
const PERIODIC = ["mod", "every"];

/** The largest relative difference between two lists of numbers. */
function gap(got, want) {
  assert.ok(want.length > 0, "there is nothing to compare");
  assert.equal(got.length, want.length);
  return Math.max(...got.map((value, i) => Math.abs(value / want[i] - 1)));
}

function numbersOf(row, text) {
  const { numbers, refusal } = outcomeOf(bindings, row, text);
  assert.equal(refusal?.message, undefined);
  return numbers;
}

function checkRun(row, { text, twin, undelayed }) {
  const tolerance = CALLS[row].isRandom ? SAME_BY_CHANCE : SAME;
  const numbers = numbersOf(row, text);
  assert.ok(gap(numbers, numbersOf(row, twin)) <= tolerance, "it differs from its twin");
  const ignoring = numbersOf(row, undelayed ?? WITHOUT_CONSTRUCT);
  assert.ok(gap(numbers, ignoring) > tolerance, "the construct has no effect");
}

function checkAnalysis(row, name) {
  const { text, twin, undelayed } = CONSTRUCTS[name];
  const numbers = numbersOf(row, text);
  const atStart = numbersOf(row, undelayed ?? twin);

  if (row === "heatMap, R0" && PERIODIC.includes(name)) {
    // With one infected compartment the periodic R0 is the mean of β k S/N over γ + μ. So every
    // cell is the same multiple of its value at the start.
    const { value, periodic } = bindings.r0(text);
    const expected = atStart.map((cell) => (cell * periodic.value) / value);
    assert.ok(periodic.value < value && gap(numbers, expected) <= SAME);
    return;
  }

  if (row === "stability" && undelayed) {
    const [susceptible, root] = numbers;
    assert.ok(gap([susceptible], [atStart[0]]) <= SAME, "the equilibrium has moved");
    assert.ok(gap([root], [atStart[1]]) > SAME, "the roots are those without the delay");
  } else {
    assert.ok(gap(numbers, atStart) <= SAME, `${numbers} is not ${atStart}`);
  }

  const { codes } = outcomeOf(bindings, row, text);
  if (name in LEFT_OUT) assert.ok(codes.includes(LEFT_OUT[name]), `the warnings are ${codes}`);
}

for (const [name, construct] of Object.entries(CONSTRUCTS)) {
  for (const [row, { solves }] of Object.entries(CALLS)) {
    const code = REFUSALS[name]?.[row];
    if (code) {
      test(`${row} refuses ${name}, and gives its line`, () => {
        const { refusal } = outcomeOf(bindings, row, construct.text);
        assert.equal(refusal?.code, code);
        assert.ok(refusal.line > 0);
      });
    } else if (solves) {
      test(`${row} follows ${name}`, () => checkRun(row, construct));
    } else {
      test(`${row} analyses ${name}`, () => checkAnalysis(row, name));
    }
  }
}

/** The constructs that cannot be written for Maple. */
const MAPLE_REFUSALS = { when: "maple-trigger", delay: "maple-delay", history: "maple-delay" };

for (const [name, { text, undelayed }] of Object.entries(CONSTRUCTS)) {
  for (const dialect of ["matlab", "python", "maple"]) {
    const code = dialect === "maple" && MAPLE_REFUSALS[name];
    test(`the script for ${dialect} ${code ? "refuses" : "holds"} ${name}`, () => {
      const write = (model) => bindings.script(model, { dialect });
      if (code) assert.throws(() => write(text), { code });
      else assert.notEqual(write(text), write(undelayed ?? WITHOUT_CONSTRUCT));
    });
  }
}

test("every binding that computes with a model has a row", () => {
  const others = [
    // These read or rewrite a model's text, and compute nothing with it.
    ...["describe", "typesetTrees", "withValues", "undefinedNames", "script"],
    // These take no model.
    ...[
      "default",
      "initSync",
      "start",
      "onProgress",
      "compileAfter",
      "draw",
      "shapes",
      "pack",
      "unpack",
    ],
    ...["observations", "ratioOfMeans", "readText", "readValue", "asciiName", "catalogue"],
    ...["functionNames", "keywordSpellings"],
  ];
  const known = [...Object.keys(CALLS), ...others];
  assert.deepEqual(
    Object.keys(bindings).filter((name) => !known.includes(name)),
    [],
  );
});
