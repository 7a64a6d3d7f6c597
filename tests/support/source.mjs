// Loads modules of the page under Node, with the bindings ready.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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

  // Test files run side by side, so each bundle has a folder of its own.
  const folder = mkdtempSync(join(tmpdir(), "wabah-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "source.mjs");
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
