// Runs the exported scripts in Python with SciPy and in Octave, and compares their results with the
// engine's.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { readModels } from "../../scripts/built-in-models.mjs";
import { conformanceModel, simulate } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";

/** As a share of a compartment's peak. Each side has its own solver, with its own global error. */
const TOLERANCE = 1e-6;

const RUNNERS = {
  python: { command: process.env.PYTHON ?? "python3", file: "model.py" },
  matlab: { command: "octave-cli", file: "model.m" },
};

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
const folder = mkdtempSync(join(tmpdir(), "wabah-"));
after(() => rmSync(folder, { recursive: true }));

// With no display, the chart is left out: Octave gets functions that draw nothing.
for (const name of ["plot", "legend", "xlabel"]) {
  writeFileSync(join(folder, `${name}.m`), `function ${name}(varargin)\nend\n`);
}

/** What a command prints. */
function run(command, ...args) {
  const env = { ...process.env, MPLBACKEND: "Agg" };
  return execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe", env });
}

for (const [dialect, { command, file }] of Object.entries(RUNNERS)) {
  for (const { name, text, options = {} } of MODELS) {
    test(`${dialect}: ${name}`, () => {
      writeFileSync(join(folder, file), bindings.script(text, { ...options, dialect }));
      const printed = run(command, file);
      const values = [...printed.matchAll(/^\w+ = (.*)$/gm)].map(([, value]) => Number(value));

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
