// A frame sandboxed without allow-same-origin has no origin, so it may load modules and wasm only from a host that
// sends CORS headers. A classic script needs none. If the page's module fails, this loads one that holds everything.
// The same makes the page work from a folder on disk.
declare const STANDALONE: string;

addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof HTMLScriptElement && target.type === "module") {
      document.head.append(Object.assign(document.createElement("script"), { src: STANDALONE }));
    }
  },
  true,
);
