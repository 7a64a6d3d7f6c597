// Trunk's last step: bundles the library and the page around the wasm module that Trunk has built.
// After a change to TypeScript or CSS alone, `node scripts/bundle.mjs` refreshes dist/ without Trunk.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { builtInModels } from "./built-in-models.mjs";
import { FLOOR } from "./floor/browsers.mjs";
import { build } from "./floor/build.mjs";
import { checkFloor } from "./floor/check.mjs";
import { isPortable } from "./floor/wasm.mjs";
import { fontSubsets } from "./font-subsets.mjs";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";
const bindings = "target/bindings";
const wasm = join(bindings, "wabah-wasm_bg.wasm");

/** @satisfies {import("esbuild").BuildOptions} */
const common = { bundle: true, format: "esm", charset: "utf8", logLevel: "warning" };

/** @satisfies {import("esbuild").BuildOptions} */
const FOR_ANY_BROWSER = { format: "iife", target: "es5", inject: [] };

function takeFromTrunk() {
  mkdirSync(bindings, { recursive: true });
  for (const file of readdirSync(site).filter((name) => name.startsWith("wabah-"))) {
    cpSync(join(site, file), join(bindings, file));
    rmSync(join(site, file));
  }
  cpSync(join(site, "index.html"), join(bindings, "index.html"));
}

async function bundleLibrary() {
  const lib = join(site, "lib");
  rmSync(lib, { recursive: true, force: true });
  await build({
    ...common,
    entryPoints: ["crates/wasm/js/wabah.ts"],
    outdir: lib,
    splitting: true,
    chunkNames: "[name]",
  });
  cpSync(wasm, join(lib, "wabah-wasm_bg.wasm"));
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "--project", "crates/wasm/js", "--outDir", lib],
    {
      stdio: "inherit",
    },
  );
  for (const internal of ["calls", "decode", "file-faults", "table", "xlsx"])
    rmSync(join(lib, `${internal}.d.ts`));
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

/** @returns {Promise<string>} the name of the page's script */
async function bundlePage() {
  const outdir = join(site, "assets");
  rmSync(outdir, { recursive: true, force: true });
  const hashed = { ...common, outdir, minify: true, entryNames: "[name]-[hash]" };
  const workers = await build({
    ...hashed,
    entryPoints: ["www/src/engine/first-worker.ts", "www/src/engine/full-worker.ts"],
    // Firefox has had module workers only since 114. A worker is sent its wasm, so it needs no address of its own.
    format: "iife",
    define: { "import.meta.url": '""' },
  });
  const worker = (/** @type {string} */ name) =>
    JSON.stringify(output(workers.metafile, new RegExp(`${name}-worker-`)));
  const page = {
    ...hashed,
    alias: { "first.wasm": `./${bindings}/wabah-first_bg.wasm`, "full.wasm": `./${wasm}` },
    // Every browser that runs the page takes KaTeX's fonts as woff2.
    external: ["*.woff", "*.ttf"],
    define: { FIRST_WORKER: worker("first"), FULL_WORKER: worker("full") },
    plugins: [builtInModels, fontSubsets],
  };
  const { metafile } = await build({
    ...page,
    entryPoints: ["www/src/main.tsx"],
    splitting: true,
    loader: { ".wasm": "file", ".woff2": "file" },
  });
  // www/src/embed/boot.ts says when this one is used.
  const standalone = await build({
    ...page,
    entryPoints: { standalone: "www/src/main.tsx" },
    format: "iife",
    loader: { ".wasm": "binary", ".css": "empty" },
    define: { ...page.define, "import.meta.url": '""' },
  });
  const boot = await build({
    ...hashed,
    ...FOR_ANY_BROWSER,
    entryPoints: ["www/src/embed/boot.ts"],
    define: {
      STANDALONE: JSON.stringify(`assets/${output(standalone.metafile, /\.js$/)}`),
      ...Object.fromEntries(
        Object.entries(FLOOR).map(([name, version]) => [`FLOOR.${name}`, `"${version}"`]),
      ),
    },
  });

  const main = `assets/${output(metafile, /main-\w+\.js$/)}`;
  const tags = [
    `<script src="assets/${output(boot.metafile, /\.js$/)}"></script>`,
    `<link rel="preload" href="assets/${output(metafile, /first_bg-\w+\.wasm$/)}" as="fetch" crossorigin />`,
    `<link rel="stylesheet" href="assets/${output(metafile, /main-\w+\.css$/)}" />`,
    `<script type="module" src="${main}"></script>`,
  ];
  const html = readFileSync(join(bindings, "index.html"), "utf8").replace(/<!--.*?-->/gs, "");
  writeFileSync(
    join(site, "index.html"),
    html.replace(/<meta name="assets"\s*\/?>/, tags.join("\n    ")),
  );
  return main;
}

/**
 * The files whose names never change: the element for course sites, the example lesson, and the service worker.
 * @param {string} main
 */
async function bundleRoot(main) {
  const root = { ...common, outdir: site, minify: true, format: /** @type {const} */ ("iife") };
  // In a browser that is too old, the element must still make the frame that says so.
  await build({ ...root, entryPoints: { embed: "www/src/embed/element.ts" }, target: "es2017" });
  cpSync("www/public", site, { recursive: true });
  for (const name of readdirSync("www/public"))
    checkFloor(name, readFileSync(join(site, name), "utf8"));
  const assets = readdirSync(join(site, "assets")).filter(
    (name) => !name.startsWith("standalone-"),
  );
  const files = ["icon.svg", ...assets.sort().map((name) => `assets/${name}`)];
  const version = createHash("sha256")
    .update(files.join())
    .update(readFileSync(join(site, "index.html")))
    .digest("hex");
  const define = { RELEASE: JSON.stringify({ version: version.slice(0, 12), main, files }) };
  await build({ ...root, entryPoints: { "service-worker": "www/service-worker/main.ts" }, define });
}

function checkModules() {
  for (const name of readdirSync(bindings).filter((file) => file.endsWith(".wasm"))) {
    if (!isPortable(readFileSync(join(bindings, name))))
      throw new Error(`${name} is too new for the oldest browsers`);
  }
}

if (process.env.TRUNK_STAGING_DIR) takeFromTrunk();
checkModules();
await bundleLibrary();
await bundleRoot(await bundlePage());
