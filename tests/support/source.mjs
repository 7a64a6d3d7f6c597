// Loads modules of the page under Node, with the bindings ready.
import { mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { builtInModels } from "../../scripts/built-in-models.mjs";

// What the page's modules touch as they load.
globalThis.window = { parent: globalThis };

/** The exports of the given files of www/src, and the bindings as `bindings`. */
export async function loadSource(...files) {
  const contents = [
    ...files.map((file) => `export * from "./${file}";`),
    'export * as first from "#bindings"; export * as bindings from "#bindings/full";',
  ];
  const outfile = resolve(`target/test-bundles/${files.join("+").replace(/\W/g, "-")}.mjs`);
  mkdirSync("target/test-bundles", { recursive: true });
  await build({
    stdin: { contents: contents.join("\n"), resolveDir: "www/src", loader: "ts" },
    tsconfig: "tsconfig.json",
    bundle: true,
    format: "esm",
    plugins: [builtInModels],
    outfile,
  });

  const module = await import(pathToFileURL(outfile));
  module.first.initSync({ module: readFileSync("target/bindings/wabah-first_bg.wasm") });
  module.bindings.initSync({ module: readFileSync("target/bindings/wabah-wasm_bg.wasm") });
  return module;
}
