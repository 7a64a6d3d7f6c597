// The exported Maple script, read as text. tests/exports runs the Python and MATLAB ones.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { conformanceModel } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource();

test("maple: reserved names are mapped, and labels stay in their comments", () => {
  const awkward = readFileSync("tests/support/awkward.epi", "utf8");
  const lines = bindings.script(awkward, { dialect: "maple" }).split("\n");
  const code = lines.map((line) => line.replace(/#.*/, "")).join("\n");

  assert.match(code, /variables := \[S, I_, end_\];/);
  assert.doesNotMatch(code, /\b(I|D|gamma|end|system)\b|[^ -~\n]/);
  assert.ok(lines.every((line) => !line.endsWith("\\")));
});

test("maple: names are freed without restart, which may not stand in a file or beside other commands", () => {
  const script = bindings.script(conformanceModel("sir-closed"), { dialect: "maple" });

  assert.doesNotMatch(script, /restart/);
  assert.match(script, /^unassign\('t', [^)]*'S'[^)]*'beta'[^)]*\):$/m);
});

const DECAY = "dX/dt = -k X\nX(0) = 1\n";

test("maple: conditions, remainders and tables are written with piecewise and floor", () => {
  const maple = (rate) => bindings.script(`${DECAY}k = ${rate}`, { dialect: "maple" });

  const terms = maple("if(mod(t + 1, 60) < 40 and not X > 2, 0.3, 0.1)");
  assert.ok(terms.includes("piecewise(And((t + 1) - 60*floor((t + 1)/60) < 40, Not(X > 2)), 0.3,"));
  assert.ok(terms.includes("for stage in [[0, 39], [39, 59], [59, 99], [99, 100]] do"));
  assert.ok(terms.includes("# The rates vary in time, and here they are held at t = 0."));

  const table = maple("interpolate(t, [1, 3, 3], [5, 7, 0])");
  assert.ok(table.includes("k := piecewise(t < 1, 5, t < 3, 5 + (7 - 5)*(t - 1)/(3 - 1), 0);"));
});

test("maple: each time of a repeat is a stage, and the equilibria say that they leave it out", () => {
  const script = bindings.script(`${DECAY}k = 1\nevery 30 from 5: X = 1`, { dialect: "maple" });

  const spans = [...script.matchAll(/t = (\d+ \.\. \d+)/g)].map(([, span]) => span);
  assert.deepEqual(spans, ["0 .. 5", "5 .. 35", "35 .. 65", "65 .. 95", "95 .. 100"]);
  assert.match(script, /^# The changes of the lines "every" are left out here\.$/m);
});

for (const [dialect, lines, code, line] of [
  ["maple", "k = 1\nwhen X < 0.5: X = 1", "maple-trigger", 4],
  ["maple", "k = X(t - 1)", "maple-delay", 3],
  ["maple", "k = if(a > 0, 1/a, 0)\na = 0", "maple-branch", 3],
  ["maple", "k = 1\nevery 0.1: X = 1", "maple-too-many-repeats", 4],
  ["python", "k = 1; T = 2 k\nevery T: X = 1\nat 50: k = 2", "script-repeat-moves", 4],
  ["matlab", "k = X(t - 0.001)", "script-lag-too-short", 3],
  ["python", "k = if(mod(t, 0.008) < 0.004, 0.01, 0)", "script-too-many-jumps", undefined],
]) {
  test(`${dialect}: ${code}`, () => {
    const isRefusal = (error) => {
      assert.deepEqual([error.code, error.line], [code, line]);
      return true;
    };
    assert.throws(() => bindings.script(DECAY + lines, { dialect }), isRefusal);
  });
}
