import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

test("scripts/test names every test file, and no folder, which Node 22 would refuse", () => {
  const commands = readFileSync("scripts/test", "utf8").match(/^node --test .*/gm);
  const patterns = commands.flatMap((command) =>
    command.split(" ").filter((word) => word.startsWith("tests/")),
  );
  const named = execFileSync("bash", ["-c", `echo ${patterns.join(" ")}`], { encoding: "utf8" });
  const files = readdirSync("tests", { recursive: true }).filter((file) =>
    file.endsWith(".test.mjs"),
  );
  assert.deepEqual(named.trim().split(" ").sort(), files.map((file) => join("tests", file)).sort());
});

test("the Pages workflow tests the site before it publishes it", () => {
  const workflow = readFileSync(".github/workflows/pages.yml", "utf8");
  assert.match(workflow, /- run: scripts\/test\n.*upload-pages-artifact.*deploy-pages/s);
  assert.doesNotMatch(workflow, /continue-on-error|always\(\)/);
});
