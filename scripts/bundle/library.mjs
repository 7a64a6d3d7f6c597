// Writes lib/ in the site: the library's script, its wasm module and its declarations.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "../floor/build.mjs";
import { COMMON, FULL_WASM, SITE } from "./common.mjs";

const LIB = join(SITE, "lib");

/** wabah.d.ts, and the declarations that it imports, directly or not. */
function publicDeclarations() {
  // A loop over a set also visits what is added on the way.
  const files = new Set([join(LIB, "wabah.d.ts")]);
  for (const file of files) {
    const imports = readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]*?)(?:\.js)?"/g);
    for (const [, path] of imports) files.add(join(dirname(file), `${path}.d.ts`));
  }
  return files;
}

function writeDeclarations() {
  const tsc = ["node_modules/typescript/bin/tsc", "--project", "crates/wasm/js", "--outDir", LIB];
  execFileSync(process.execPath, tsc, { stdio: "inherit" });

  // tsc also declares the internal modules.
  const kept = publicDeclarations();
  for (const name of readdirSync(LIB, { recursive: true, encoding: "utf8" })) {
    const file = join(LIB, name);
    if (file.endsWith(".d.ts") && !kept.has(file)) rmSync(file);
  }
}

export async function bundleLibrary() {
  rmSync(LIB, { recursive: true, force: true });
  await build({
    ...COMMON,
    entryPoints: ["crates/wasm/js/wabah.ts"],
    outdir: LIB,
    splitting: true,
    chunkNames: "[name]",
  });
  cpSync(FULL_WASM, join(LIB, "wabah-wasm_bg.wasm"));
  writeDeclarations();
  writeFileSync(join(LIB, "package.json"), '{ "type": "module" }\n');
}
