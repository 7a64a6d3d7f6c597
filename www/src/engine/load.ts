// The engine is built twice, so that the first chart does not wait for the algebra, the fitting and
// the rest.

import firstAddress from "first.wasm";
import fullAddress from "full.wasm";
import init, * as bindings from "#bindings";
import { pageFault } from "../i18n/page-fault.js";
import type { Engine } from "./worker-queue.js";

/** Fetches and compiles a module when it is first wanted, and again after a failure. */
function compiler(address: string | Uint8Array<ArrayBuffer>): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  const compile = async (): Promise<WebAssembly.Module> => {
    // The standalone bundle holds the bytes themselves.
    if (typeof address !== "string") return WebAssembly.compile(address);
    const response = await fetch(new URL(address, import.meta.url)).catch(() => undefined);
    if (!response?.ok) throw pageFault("not-fetched");
    // Streaming would need the host to send the right content type, and not every static host does.
    return WebAssembly.compile(await response.arrayBuffer());
  };
  return () => {
    compiled ??= compile().catch((thrown: unknown) => {
      compiled = undefined;
      throw thrown;
    });
    return compiled;
  };
}

export const FIRST: Engine = {
  module: compiler(firstAddress),
  worker: FIRST_WORKER,
  bindings: async () => bindings,
};
export const FULL: Engine = {
  module: compiler(fullAddress),
  worker: FULL_WORKER,
  bindings: () => import("./full.js"),
};

/**
 * Readies the first module on the page itself, which draws the charts and reads links and fields
 * with it.
 */
export async function start(): Promise<void> {
  await init({ module_or_path: await FIRST.module() });
}
