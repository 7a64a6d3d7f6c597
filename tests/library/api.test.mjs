// The library's exports, the form of its results and errors, and its limits.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import * as library from "../../dist/lib/wabah.js";
import {
  close,
  conformanceModel,
  r0,
  simulate,
  stability,
  WabahError,
} from "../support/library.mjs";

const SIR = conformanceModel("sir-closed");

test("the public surface is what the manual lists", () => {
  const headings = readFileSync("docs/api.md", "utf8").matchAll(/^## `(\w+)/gm);
  const listed = [...headings].map(([, name]) => (name === "init" ? "default" : name));
  assert.deepEqual(Object.keys(library).sort(), listed.sort());
});

test("the types have no any", () => {
  const files = readdirSync("dist/lib", { recursive: true });
  const declarations = files.filter((name) => name.endsWith(".d.ts"));
  assert.ok(declarations.includes("wabah.d.ts"));

  for (const file of declarations) {
    const code = readFileSync(`dist/lib/${file}`, "utf8").replace(/\/\*.*?\*\//gs, "");
    assert.doesNotMatch(code, /\bany\b/);
  }
});

test("a smooth pulse is not stepped over, wherever it falls", () => {
  for (let centre = 7; centre < 360; centre += 11) {
    const { final } = simulate(
      `time: 0 to 365\nS -> V : 0.1 exp(-(t - ${centre})^2) S\nS(0) = 1000; V(0) = 0`,
    );
    close(final.S, 1000 * Math.exp(-0.1 * Math.sqrt(Math.PI)), 1e-7);
  }
});

test("results are plain objects with typed arrays", () => {
  const run = simulate(SIR, { until: 300, reproduction: true });
  assert.deepEqual([run.t.length, run.t[1], run.t.at(-1)], [301, 1, 300]);
  for (const column of [run.t, run.series.I, run.reproduction]) {
    assert.ok(column instanceof Float64Array);
  }
  assert.deepEqual(structuredClone(run), run);

  const { F, V, K, diseaseFree } = r0(SIR, { set: { beta: 0.5, gamma: 0.25, "I(0)": 25 } });
  assert.deepEqual(
    { F, V, K, diseaseFree },
    { F: [[0.5]], V: [[0.25]], K: [[2]], diseaseFree: { S: 1024, I: 0, R: 0 } },
  );
});

test("a fault in the text has its place", () => {
  const want = {
    name: "WabahError",
    code: "undefined-name",
    line: 2,
    column: 10,
    args: { name: "k" },
  };
  assert.throws(() => simulate("x(0) = 1\ndx/dt = -k x"), want);
});

test("options of the wrong kind are refused by name", () => {
  const cases = [
    [{ set: { β: "0,5" } }, "wrong-type", "β"],
    [{ set: new Map([["β", 1]]) }, "wrong-type", "set"],
    [{ set: { β: Number.NaN } }, "value-not-finite", "β"],
    [{ set: { β: 1, beta: 2 } }, "set-twice", "β"],
    [{ set: { I: 1 } }, "compartment-as-value", "I(0)"],
    [{ times: [2, 1] }, "bad-times", "times"],
    [{ times: [1, "2"] }, "wrong-type", "times"],
    [{ times: new Array(5e6) }, "too-many-rows", "2000000"],
    [{ times: [1], until: 2 }, "until-and-times", "until"],
    [{ until: Number.POSITIVE_INFINITY }, "bad-horizon", "until"],
    [{ method: "ode45" }, "unknown-method", "Did you mean dopri5?"],
    [{ step: 0 }, "not-positive", "step"],
    [{ rtol: 0 }, "bad-tolerance", "rtol"],
    ["rk4", "wrong-type", "options"],
  ];
  for (const [options, code, mention] of cases) {
    assert.throws(
      () => simulate(SIR, options),
      (error) => error.code === code && error.message.includes(mention),
      code,
    );
  }
  assert.throws(() => r0(42), { code: "wrong-type" });
});

test("a million rows, from 256 KB of text", () => {
  const times = Float64Array.from({ length: 1e6 }, (_, k) => k * 1e-5);
  const run = simulate(`${"# a long remark\n".repeat(16_384)}dx/dt = -x\nx(0) = 1`, { times });
  close(run.series.x.at(-1), Math.exp(-times.at(-1)), 1e-5);
});

test("the deepest nesting that is allowed fits on the stack", () => {
  const text = `dx/dt = -${"abs(".repeat(198)}x${")".repeat(198)}\nx(0) = 1`;
  close(simulate(text, { times: [1] }).series.x[0], Math.exp(-1), 1e-7);
});

test("no text or option traps the module", () => {
  const edit = fc.record({
    start: fc.nat(SIR.length),
    inserted: fc.string({ unit: "binary", maxLength: 2 }),
    deleted: fc.nat(4),
  });
  const editedModel = edit.map(
    ({ start, inserted, deleted }) => SIR.slice(0, start) + inserted + SIR.slice(start + deleted),
  );
  const texts = fc.oneof(fc.string({ unit: "binary" }), editedModel);

  const values = fc.dictionary(fc.constantFrom("β", "γ", "S(0)", "I(0)"), fc.double());
  const options = fc.oneof(
    fc.anything(),
    values.map((set) => ({ set })),
  );
  const calls = fc.oneof(fc.tuple(texts), fc.tuple(fc.constant(SIR), options));

  const survives = (args) => {
    for (const call of [simulate, r0, stability]) {
      try {
        assert.ok(Array.isArray(call(...args).warnings));
      } catch (error) {
        if (!(error instanceof WabahError)) throw error;
      }
    }
  };
  fc.assert(fc.property(calls, survives), { seed: 1, numRuns: 600 });
});
