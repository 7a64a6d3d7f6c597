// Trunk's last step: bundles the library and the page around the wasm module that Trunk has built.
// After a change to TypeScript or CSS alone, `node scripts/bundle.mjs` refreshes dist/ without Trunk.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { builtInModels } from "./built-in-models.mjs";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";
const bindings = "target/bindings";
const wasm = join(bindings, "wabah-wasm_bg.wasm");

/** @satisfies {import("esbuild").BuildOptions} */
const common = { bundle: true, format: "esm", target: "es2022", charset: "utf8", logLevel: "warning", metafile: true };

function takeFromTrunk() {
  mkdirSync(bindings, { recursive: true });
  for (const file of readdirSync(site).filter((name) => name.startsWith("wabah-wasm"))) {
    cpSync(join(site, file), join(bindings, file));
    rmSync(join(site, file));
  }
  cpSync(join(site, "index.html"), join(bindings, "index.html"));
}

async function bundleLibrary() {
  const lib = join(site, "lib");
  await build({ ...common, entryPoints: ["crates/wasm/js/wabah.ts"], outfile: join(lib, "wabah.js") });
  cpSync(wasm, join(lib, "wabah-wasm_bg.wasm"));
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "crates/wasm/js", "--outDir", lib], {
    stdio: "inherit",
  });
  rmSync(join(lib, "calls.d.ts"));
  writeFileSync(join(lib, "package.json"), '{ "type": "module" }\n');
}

/**
 * The name of the first output that matches.
 * @param {import("esbuild").Metafile} metafile
 * @param {RegExp} pattern
 */
function output(metafile, pattern) {
  const path = Object.keys(metafile.outputs).find((name) => pattern.test(name));
  if (!path) throw new Error(`The bundle has no ${pattern}`);
  return relative(join(site, "assets"), path);
}

async function bundlePage() {
  const outdir = join(site, "assets");
  rmSync(outdir, { recursive: true, force: true });
  const page = { ...common, outdir, minify: true, entryNames: "[name]-[hash]" };
  const worker = await build({ ...page, entryPoints: ["www/src/engine/worker.ts"] });
  const { metafile } = await build({
    ...page,
    entryPoints: ["www/src/main.tsx"],
    splitting: true,
    alias: { "engine.wasm": `./${wasm}` },
    loader: { ".wasm": "file", ".woff2": "file" },
    define: { WORKER_FILE: JSON.stringify(output(worker.metafile, /worker-\w+\.js$/)) },
    plugins: [builtInModels],
  });
  const tags = [
    `<link rel="preload" href="assets/${output(metafile, /\.wasm$/)}" as="fetch" crossorigin />`,
    `<link rel="stylesheet" href="assets/${output(metafile, /main-\w+\.css$/)}" />`,
    `<script type="module" src="assets/${output(metafile, /main-\w+\.js$/)}"></script>`,
  ];
  const html = readFileSync(join(bindings, "index.html"), "utf8").replace(/<!--.*?-->/gs, "");
  writeFileSync(join(site, "index.html"), html.replace(/<meta name="assets"\s*\/?>/, tags.join("\n    ")));
}

if (process.env.TRUNK_STAGING_DIR) takeFromTrunk();
await bundleLibrary();
await bundlePage();
