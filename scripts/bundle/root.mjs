// Writes the files whose names never change: the element for course sites, the example lesson, and
// the service worker.
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../floor/build.mjs";
import { checkFloor } from "../floor/check.mjs";
import { ASSETS, COMMON, SITE } from "./common.mjs";

/** @satisfies {import("esbuild").BuildOptions} */
const UNHASHED = { ...COMMON, outdir: SITE, minify: true, format: "iife" };

/** 48 bits of the hash, which is plenty to tell a site's releases apart. */
const VERSION_DIGITS = 12;

function copyPublicFiles() {
  cpSync("www/public", SITE, { recursive: true });
  for (const name of readdirSync("www/public")) {
    checkFloor(name, readFileSync(join(SITE, name), "utf8"));
  }
}

/**
 * What the service worker keeps for use offline. The version changes whenever a file does.
 * @param {string} main
 */
function describeRelease(main) {
  const assets = readdirSync(ASSETS).filter((name) => !name.startsWith("standalone-"));
  const files = ["icon.svg", ...assets.sort().map((name) => `assets/${name}`)];
  const index = readFileSync(join(SITE, "index.html"));
  const hash = createHash("sha256").update(files.join()).update(index).digest("hex");
  return { version: hash.slice(0, VERSION_DIGITS), main, files };
}

/** @param {string} main The path of the page's script within the site. */
export async function bundleRoot(main) {
  await build({
    ...UNHASHED,
    entryPoints: { embed: "www/src/embed/element.ts" },
    // In a browser that is too old, the element must still make the frame that says so.
    target: "es2017",
  });
  copyPublicFiles();
  await build({
    ...UNHASHED,
    entryPoints: { "service-worker": "www/service-worker/main.ts" },
    define: { RELEASE: JSON.stringify(describeRelease(main)) },
  });
}
