// esbuild, held to the oldest browsers.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { TARGETS } from "./browsers.mjs";
import { checkFloor } from "./check.mjs";

const POLYFILLS = fileURLToPath(new URL("polyfills.mjs", import.meta.url));

/**
 * Gives dagre a structuredClone of its own. As one of the polyfills it would be part of the first
 * load.
 * @type {import("esbuild").Plugin}
 */
const cloneForDagre = {
  name: "clone-for-dagre",
  setup(bundler) {
    bundler.onLoad({ filter: /@dagrejs.dagre.*\.js$/ }, ({ path }) => ({
      contents: `${readFileSync(path, "utf8")}\nimport structuredClone from "@ungap/structured-clone";`,
    }));
  },
};

/**
 * Bundles for the oldest browsers, and writes the files only if they need nothing newer.
 * @param {import("esbuild").BuildOptions} options
 */
export async function build(options) {
  const { outputFiles, metafile } = await esbuild.build({
    target: TARGETS,
    inject: [POLYFILLS],
    ...options,
    plugins: [cloneForDagre, ...(options.plugins ?? [])],
    // The maps only tell the check where a fault comes from.
    sourcemap: "external",
    sourcesContent: false,
    metafile: true,
    write: false,
  });

  const files = outputFiles.filter(({ path }) => !path.endsWith(".map"));
  for (const { path, text } of files) {
    const map = outputFiles.find((file) => file.path === `${path}.map`);
    checkFloor(path, text, map?.text);
  }
  for (const { path, contents } of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }

  for (const path of Object.keys(metafile.outputs)) {
    if (path.endsWith(".map")) delete metafile.outputs[path];
  }
  return { metafile };
}
