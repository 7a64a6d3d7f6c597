import { initSync } from "#bindings";
import { type Call, perform } from "./protocol.js";

// The first message is the compiled module, and each later one is a list of calls.
self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Call[]>): void => {
  if (Array.isArray(data)) self.postMessage(perform(data));
  else initSync({ module: data });
};
