// The engine is built twice, so that the first chart does not wait for the algebra, the fitting and
// the rest. The first module knows the plain language only, and hands any other model over.

import { signal } from "@preact/signals";
import firstAddress from "first.wasm";
import fullAddress from "full.wasm";
import init, * as bindings from "#bindings";
import { pageFault } from "../i18n/page-fault.js";
import type { Outcome } from "../shared/job.js";
import type { Engine } from "./worker-queue.js";

/** Loads something when it is first wanted, and again after a failure. */
function once<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loaded: Promise<Value> | undefined;
  return () => {
    loaded ??= load().catch((thrown: unknown) => {
      loaded = undefined;
      throw thrown;
    });
    return loaded;
  };
}

async function compile(address: string | Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  // The standalone bundle holds the bytes themselves.
  if (typeof address !== "string") return WebAssembly.compile(address);
  // Streaming would need the host to send the right content type, and not every static host does.
  const bytes = await fetch(new URL(address, import.meta.url))
    .then((response) => (response.ok ? response.arrayBuffer() : undefined))
    .catch(() => undefined);
  if (!bytes) throw pageFault("not-fetched");
  return WebAssembly.compile(bytes);
}

export const FIRST: Engine = {
  module: once(() => compile(firstAddress)),
  worker: FIRST_WORKER,
  startOnPage: once(async () => {
    await init({ module_or_path: await FIRST.module() });
    FIRST.onPage = bindings;
    return bindings;
  }),
};

/** Whether anything has asked for the full module. */
export const isFullWanted = signal(false);

export const FULL: Engine = {
  module: once(() => {
    isFullWanted.value = true;
    return compile(fullAddress);
  }),
  worker: FULL_WORKER,
  startOnPage: once(async () => {
    // The module comes first, because a browser may never try a failed import again.
    const module = await FULL.module();
    const full = await import("./full.js").catch(() => undefined);
    if (!full) throw pageFault("not-fetched");
    await full.init({ module_or_path: module });
    FULL.onPage = full;
    return full;
  }),
};

/**
 * Readies the first module on the page itself, which draws the charts and reads links and fields
 * with it.
 */
export async function start(): Promise<void> {
  await FIRST.startOnPage();
}

/** Whether the first module has left a call to the full one. */
export function needsFull(outcome: Outcome<unknown> | undefined): boolean {
  return outcome?.error?.code === "needs-full-module";
}
