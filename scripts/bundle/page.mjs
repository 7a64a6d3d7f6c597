// Writes assets/ in the site, where each file has its hash in its name, and the index.html that
// names them.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { builtInModels } from "../built-in-models.mjs";
import { FLOOR } from "../floor/browsers.mjs";
import { build } from "../floor/build.mjs";
import { fontSubsets } from "../font-subsets.mjs";
import { ASSETS, BINDINGS, COMMON, FIRST_WASM, FULL_WASM, SITE } from "./common.mjs";
import { firstScreenTogether } from "./first-screen.mjs";

/** @typedef {import("esbuild").BuildOptions} BuildOptions */
/** @typedef {import("esbuild").Metafile} Metafile */

/** @satisfies {BuildOptions} */
const HASHED = { ...COMMON, outdir: ASSETS, minify: true, entryNames: "[name]-[hash]" };

/**
 * The name within assets/ of the first output that matches.
 * @param {Metafile} metafile
 * @param {RegExp} pattern
 */
function outputName(metafile, pattern) {
  const path = Object.keys(metafile.outputs).find((name) => pattern.test(name));
  if (!path) throw new Error(`The bundle has no ${pattern}`);
  return relative(ASSETS, path);
}

/** Gives the constants by which the page knows the workers' files. */
async function bundleWorkers() {
  const { metafile } = await build({
    ...HASHED,
    entryPoints: ["www/src/engine/first-worker.ts", "www/src/engine/full-worker.ts"],
    // Firefox has had module workers only since 114.
    format: "iife",
    // A worker is sent its wasm, so it needs no address of its own.
    define: { "import.meta.url": '""' },
  });
  return {
    FIRST_WORKER: JSON.stringify(outputName(metafile, /first-worker-/)),
    FULL_WORKER: JSON.stringify(outputName(metafile, /full-worker-/)),
  };
}

/**
 * The page as one script with its wasm inside. www/src/embed/boot.ts says when it is used.
 * @param {BuildOptions} pageOptions
 */
async function bundleStandalone(pageOptions) {
  const { metafile } = await build({
    ...pageOptions,
    entryPoints: { standalone: "www/src/main.tsx" },
    format: "iife",
    loader: { ".wasm": "binary", ".css": "empty" },
    define: { ...pageOptions.define, "import.meta.url": '""' },
  });
  return `assets/${outputName(metafile, /\.js$/)}`;
}

/**
 * The script that runs first. It is ES5, so that it can tell any browser that it is too old.
 * @param {string} standaloneScript
 */
async function bundleBoot(standaloneScript) {
  /** @type {Record<string, string>} */
  const define = { STANDALONE: JSON.stringify(standaloneScript) };
  for (const [browser, version] of Object.entries(FLOOR)) {
    define[`FLOOR.${browser}`] = JSON.stringify(version);
  }

  const { metafile } = await build({
    ...HASHED,
    entryPoints: ["www/src/embed/boot.ts"],
    format: "iife",
    target: "es5",
    inject: [],
    define,
  });
  return `assets/${outputName(metafile, /\.js$/)}`;
}

/** @param {{ boot: string, wasm: string, styles: string, main: string }} paths */
function writeIndex({ boot, wasm, styles, main }) {
  const tags = [
    `<script src="${boot}"></script>`,
    `<link rel="preload" href="${wasm}" as="fetch" crossorigin />`,
    `<link rel="stylesheet" href="${styles}" />`,
    `<script type="module" src="${main}"></script>`,
  ];
  const template = readFileSync(join(BINDINGS, "index.html"), "utf8");
  const withoutComments = template.replace(/<!--.*?-->/gs, "");
  const html = withoutComments.replace(/<meta name="assets"\s*\/?>/, tags.join("\n    "));
  writeFileSync(join(SITE, "index.html"), html);
}

/** @returns {Promise<string>} The path of the page's script within the site. */
export async function bundlePage() {
  rmSync(ASSETS, { recursive: true, force: true });
  const pageOptions = {
    ...HASHED,
    alias: { "first.wasm": `./${FIRST_WASM}`, "full.wasm": `./${FULL_WASM}` },
    // Every browser that runs the page takes KaTeX's fonts as woff2.
    external: ["*.woff", "*.ttf"],
    define: await bundleWorkers(),
    plugins: [builtInModels, fontSubsets],
  };

  const { metafile } = await build({
    ...pageOptions,
    entryPoints: ["www/src/main.tsx"],
    splitting: true,
    plugins: [...pageOptions.plugins, firstScreenTogether],
    loader: { ".wasm": "file", ".woff2": "file" },
  });
  const main = `assets/${outputName(metafile, /main-\w+\.js$/)}`;
  const styles = `assets/${outputName(metafile, /main-\w+\.css$/)}`;
  const wasm = `assets/${outputName(metafile, /first_bg-\w+\.wasm$/)}`;

  const standalone = await bundleStandalone(pageOptions);
  const boot = await bundleBoot(standalone);
  writeIndex({ boot, wasm, styles, main });
  return main;
}
