// Trunk's last step: bundles the library and the page around the wasm modules that Trunk has built.
// After a change to TypeScript or CSS alone, `node scripts/bundle.mjs` refreshes dist/ without
// Trunk.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { BINDINGS, SITE } from "./bundle/common.mjs";
import { bundleLibrary } from "./bundle/library.mjs";
import { bundlePage } from "./bundle/page.mjs";
import { bundleRoot } from "./bundle/root.mjs";
import { isPortable } from "./floor/wasm.mjs";

/** Keeps Trunk's output outside the site, where a later run without Trunk finds it too. */
function takeFromTrunk() {
  mkdirSync(BINDINGS, { recursive: true });
  for (const file of readdirSync(SITE).filter((name) => name.startsWith("wabah-"))) {
    cpSync(join(SITE, file), join(BINDINGS, file));
    rmSync(join(SITE, file));
  }
  cpSync(join(SITE, "index.html"), join(BINDINGS, "index.html"));
}

function checkModules() {
  for (const name of readdirSync(BINDINGS).filter((file) => file.endsWith(".wasm"))) {
    if (!isPortable(readFileSync(join(BINDINGS, name)))) {
      throw new Error(`${name} is too new for the oldest browsers`);
    }
  }
}

if (process.env.TRUNK_STAGING_DIR) takeFromTrunk();
checkModules();
await bundleLibrary();
const mainScript = await bundlePage();
await bundleRoot(mainScript);
