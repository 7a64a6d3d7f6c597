// No test file is left out of CI, and nothing is published before it is tested.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

/** The files that a script gives to `node --test`, as the shell expands their patterns. */
function testFilesOf(script) {
  const commands = readFileSync(script, "utf8").match(/^node --test .*/gm);
  const words = commands.flatMap((command) => command.split(" "));
  const patterns = words.filter((word) => word.startsWith("tests/"));
  const expanded = execFileSync("bash", ["-c", `echo ${patterns.join(" ")}`], { encoding: "utf8" });
  return expanded.trim().split(" ");
}

test("the scripts of .ci/run name every test file once, and no folder, which Node 22 would refuse", () => {
  const scripts = readFileSync(".ci/run", "utf8").match(/^scripts\/[\w-]+/gm);
  const named = scripts.flatMap(testFilesOf);

  const files = readdirSync("tests", { recursive: true }).map((file) => join("tests", file));
  const testFiles = files.filter((file) => file.endsWith(".test.mjs"));
  assert.deepEqual(named.sort(), testFiles.sort());
});

test("the Pages workflow tests the site before it publishes it", () => {
  const workflow = readFileSync(".github/workflows/pages.yml", "utf8");
  assert.match(workflow, /- run: \.ci\/run\n.*upload-pages-artifact.*deploy-pages/s);
  assert.doesNotMatch(workflow, /continue-on-error|always\(\)/);
});
