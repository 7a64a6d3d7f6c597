// The first script, which must run in any browser. It is built as ES5, to which esbuild cannot
// lower `const` or `let`.
import { canRun, explainTooOld } from "../shell/too-old.js";

// A frame sandboxed without allow-same-origin has no origin, so it may load modules and wasm only
// from a host that sends CORS headers. A classic script needs none. If the page's module fails,
// this loads one that holds everything. The same makes the page work from a folder on disk.
function fallBack(event: Event): void {
  if (event.target instanceof HTMLScriptElement && event.target.type === "module") {
    document.head.append(Object.assign(document.createElement("script"), { src: STANDALONE }));
  }
}

if (canRun()) addEventListener("error", fallBack, true);
else document.addEventListener("DOMContentLoaded", explainTooOld);
