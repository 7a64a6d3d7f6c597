// The paths and the options of esbuild that every bundle shares.
import { join } from "node:path";

/** Trunk stages the site in a folder of its own, and moves it to dist/ once all has gone well. */
export const SITE = process.env.TRUNK_STAGING_DIR ?? "dist";
export const ASSETS = join(SITE, "assets");

export const BINDINGS = "target/bindings";
export const FIRST_WASM = join(BINDINGS, "wabah-first_bg.wasm");
export const FULL_WASM = join(BINDINGS, "wabah-wasm_bg.wasm");

/** @satisfies {import("esbuild").BuildOptions} */
export const COMMON = { bundle: true, format: "esm", charset: "utf8", logLevel: "warning" };
