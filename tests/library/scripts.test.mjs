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
  assert.match(script, /^unassign\('t', .*'S'.*'beta'.*\):$/m);
});
