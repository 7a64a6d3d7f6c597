// Keeps the code of the first screen in one file.
//
// esbuild gives each set of entry points its own file of the modules that they share. The views that
// are fetched later share many different parts of the first screen, which would so come as some
// twenty small files that compress badly. If every view imports all of it, it stays together.
import { relative, resolve } from "node:path";

const FIRST_SCREEN = resolve("www/src/shell/App.tsx");
const NAMESPACE = "lazy-view";

/** @type {import("esbuild").Plugin} */
export const firstScreenTogether = {
  name: "first-screen-together",
  setup(build) {
    // The module of a view is named for its component, and so begins with a capital.
    build.onResolve({ filter: /\/[A-Z]\w+\.js$/ }, ({ kind, path, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      return { path: relative(".", resolve(resolveDir, path)), namespace: NAMESPACE };
    });

    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
      contents: [
        `import ${JSON.stringify(FIRST_SCREEN)};`,
        `export { default } from ${JSON.stringify(resolve(path))};`,
      ].join("\n"),
      resolveDir: resolve("."),
    }));
  },
};
