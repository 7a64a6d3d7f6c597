// Runs the exported scripts in Python with SciPy and in Octave, and compares their results with the
// engine's.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readModels } from "../../scripts/built-in-models.mjs";
import { conformanceModel, simulate } from "../support/library.mjs";
import { DIALECTS, finalValues, run } from "../support/script-runners.mjs";
import { loadSource } from "../support/source.mjs";

/** As a share of a compartment's peak. Each side has its own solver, with its own global error. */
const TOLERANCE = 1e-6;

const publishedModels = readModels().filter(({ source, data }) => source && !data);
const MODELS = [
  ...publishedModels.map(({ id, text }) => ({ name: id, text })),
  {
    name: "a stiff scenario",
    text: conformanceModel("seiar-vaccination"),
    options: { scenario: "As scripted", set: { σ: 0.5 } },
  },
  { name: "timed changes", text: conformanceModel("seir-lockdown") },
  { name: "seasons", text: conformanceModel("sir-seasonal") },
  {
    name: "reserved names and hostile labels",
    text: readFileSync("tests/support/awkward.epi", "utf8"),
  },
];

const { bindings } = await loadSource();

for (const dialect of DIALECTS) {
  for (const { name, text, options = {} } of MODELS) {
    test(`${dialect}: ${name}`, () => {
      const values = finalValues(dialect, bindings.script(text, { ...options, dialect }));

      const { final, peak } = simulate(text, options);
      const compartments = Object.keys(final);
      assert.equal(values.length, compartments.length);
      for (const [i, key] of compartments.entries()) {
        const error = Math.abs(values[i] - final[key]);
        assert.ok(error <= TOLERANCE * peak[key], `${key}: ${values[i]}, not ${final[key]}`);
      }
    });
  }
}

test("matlab: no variable hides a function of the language", () => {
  const script = bindings.script(conformanceModel("seir-lockdown"), { dialect: "matlab" });
  const assignments = [...script.matchAll(/^ *(?:\[(\w+), (\w+)\]|(\w+)) = /gm)];
  const assigned = new Set(assignments.flatMap((match) => match.slice(1)));

  // The model's own parameters keep their names.
  const variables = [...assigned].filter((name) => name && !/^(beta|gamma)$/.test(name));
  assert.ok(variables.includes("rates"));

  const probe = variables.map((name) => `if exist("${name}") disp("${name}"); end`).join("\n");
  assert.equal(run("octave-cli", "--eval", probe), "");
});
