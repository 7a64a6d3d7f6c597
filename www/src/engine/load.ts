import address from "engine.wasm";
import init from "#bindings";

/** Compiles the module once. The page draws with it, and hands it to each worker. */
export const compiled: Promise<WebAssembly.Module> = (async () => {
  const response = await fetch(new URL(address, import.meta.url));
  if (!response.ok) throw new Error(`${response.status} ${response.url}`);
  // Streaming would need the host to send the right content type, and not every static host does.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
  return module;
})();
