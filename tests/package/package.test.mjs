// Packs the library, installs it in a project outside the checkout, and runs it there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { build, createServer } from "vite";
import { conformanceModel } from "../support/library.mjs";
import { startSite } from "../support/site.mjs";

const project = mkdtempSync(join(tmpdir(), "wabah-"));
const copy = mkdtempSync(join(tmpdir(), "wabah-"));
after(() => {
  for (const folder of [project, copy]) rmSync(folder, { recursive: true });
});

/** What a command prints. */
function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}

// dist/ has just been built, so a copy is packed without the script that would build it again.
for (const path of ["package.json", "README.md", "LICENSE", "dist"]) {
  cpSync(path, join(copy, path), { recursive: true });
}
run(copy, "npm", "pkg", "delete", "scripts");
const archive = join(copy, run(copy, "npm", "pack", "--silent"));

writeFileSync(join(project, "package.json"), '{ "type": "module" }');
run(project, "npm", "install", "--offline", "--no-audit", archive);

const job = `import init, { r0, simulate, stability } from "wabah";
await init();
const text = ${JSON.stringify(conformanceModel("sveir-vaccine"))};
export const answer = [r0(text).value.toFixed(6), simulate(text).t.length, stability(text).equilibria.length].join(" ");
`;
const ANSWER = "2.349976 301 2";

test("it runs under Node, and its types check", () => {
  writeFileSync(join(project, "job.js"), `${job}console.log(answer);`);
  assert.equal(run(project, process.execPath, "job.js"), ANSWER);

  const misspeltOption = '// @ts-expect-error\nsimulate(text, { metod: "rk4" });';
  writeFileSync(join(project, "typed.ts"), job + misspeltOption);
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  run(project, resolve("node_modules/.bin/tsc"), ...options, "typed.ts");
});

test("it runs in a Vite project, built and in development", async (t) => {
  writeFileSync(join(project, "main.js"), `${job}document.body.textContent = answer;`);
  writeFileSync(join(project, "index.html"), '<script type="module" src="./main.js"></script>');
  await build({ root: project, base: "./", logLevel: "error" });

  const site = await startSite({ folder: join(project, "dist") });
  const options = { root: project, logLevel: "error", server: { host: "127.0.0.1" } };
  const server = await createServer(options);
  await server.listen();
  try {
    for (const link of ["", server.resolvedUrls.local[0]]) {
      const page = await site.open(t, link);
      await page.getByText(ANSWER).waitFor();
    }
  } finally {
    // Hooks run in order, and those of the pages must come first.
    t.after(() => Promise.all([site.stop(), server.close()]));
  }
});
