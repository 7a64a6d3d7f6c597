import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { readModels } from "../../scripts/built-in-models.mjs";
import { shared, simulate } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource("state/state.ts");
const folder = mkdtempSync(join(tmpdir(), "wabah-"));
after(() => rmSync(folder, { recursive: true }));

const awkward = readFileSync("tests/support/awkward.epi", "utf8");
const models = [
  ...readModels()
    .filter(({ source, data }) => source && !data)
    .map(({ id, text }) => [id, text, {}]),
  ["a stiff scenario", shared("seiar-vaccination"), { scenario: "As scripted", set: { σ: 0.5 } }],
  ["timed changes", shared("seir-lockdown"), {}],
  ["seasons", shared("sir-seasonal"), {}],
  ["reserved names and hostile labels", awkward, {}],
];

// With no display, the chart is left out: Octave gets functions that draw nothing.
for (const name of ["plot", "legend", "xlabel"])
  writeFileSync(join(folder, `${name}.m`), `function ${name}(varargin)\nend\n`);
const RUNNERS = {
  python: [process.env.PYTHON ?? "python3", "model.py"],
  matlab: ["octave-cli", "model.m"],
};

for (const [dialect, [command, file]] of Object.entries(RUNNERS)) {
  for (const [name, text, options] of models) {
    test(`${dialect}: ${name}`, () => {
      writeFileSync(join(folder, file), bindings.script(text, { ...options, dialect }));
      const printed = execFileSync(command, [file], {
        cwd: folder,
        encoding: "utf8",
        stdio: "pipe",
        env: { ...process.env, MPLBACKEND: "Agg" },
      });
      const got = [...printed.matchAll(/^\w+ = (.*)$/gm)].map(([, value]) => Number(value));
      const { final, peak } = simulate(text, options);
      assert.equal(got.length, Object.keys(final).length);
      for (const [at, key] of Object.keys(final).entries())
        assert.ok(
          Math.abs(got[at] - final[key]) <= 1e-6 * peak[key],
          `${key}: ${got[at]}, not ${final[key]}`,
        );
    });
  }
}

test("maple: reserved names are mapped, and labels stay in their comments", () => {
  const lines = bindings.script(awkward, { dialect: "maple" }).split("\n");
  const code = lines.map((line) => line.replace(/#.*/, "")).join("\n");
  assert.match(code, /variables := \[S, I_, end_\];/);
  assert.doesNotMatch(code, /\b(I|D|gamma|end|system)\b|[^ -~\n]/);
  assert.ok(lines.every((line) => !line.endsWith("\\")));
});

test("matlab: no variable hides a function of the language", () => {
  const script = bindings.script(shared("seir-lockdown"), { dialect: "matlab" });
  const targets = [...script.matchAll(/^ *(?:\[(\w+), (\w+)\]|(\w+)) = /gm)].flatMap((match) =>
    match.slice(1),
  );
  const own = [...new Set(targets)].filter((name) => name && !/^(beta|gamma)$/.test(name));
  const probe = own.map((name) => `if exist("${name}") disp("${name}"); end`).join("\n");
  assert.ok(own.includes("rates"));
  assert.equal(
    execFileSync("octave-cli", ["--eval", probe], { cwd: folder, encoding: "utf8", stdio: "pipe" }),
    "",
  );
});

test("maple: names are freed without restart, which may not stand in a file or beside other commands", () => {
  const script = bindings.script(shared("sir-closed"), { dialect: "maple" });
  assert.doesNotMatch(script, /restart/);
  assert.match(script, /^unassign\('t', .*'S'.*'beta'.*\):$/m);
});
