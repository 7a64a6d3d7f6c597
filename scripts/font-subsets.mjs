// A font whose address in a style sheet begins with "subset:" is cut down to the unicode-range of
// its @font-face.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import subsetFont from "subset-font";

const PREFIX = "subset:";

/**
 * The characters of the unicode-range that follows an address.
 * @param {string} styles
 * @param {string} address
 */
function charactersFor(styles, address) {
  const [, ranges] =
    /^[^}]*unicode-range:([^;]+)/.exec(styles.slice(styles.indexOf(address))) ?? [];
  if (!ranges) throw new Error(`${address} needs a unicode-range after it`);

  const codes = [];
  for (const [, from = "", to = from] of ranges.matchAll(/U\+(\w+)(?:-(\w+))?/g)) {
    const first = Number.parseInt(from, 16);
    const last = Number.parseInt(to, 16);
    for (let code = first; code <= last; code++) codes.push(code);
  }
  return String.fromCodePoint(...codes);
}

/** @type {import("esbuild").Plugin} */
export const fontSubsets = {
  name: "font-subsets",
  setup(build) {
    build.onResolve({ filter: new RegExp(`^${PREFIX}`) }, ({ path, importer }) => ({
      path: path.slice(PREFIX.length),
      namespace: "subset",
      pluginData: charactersFor(readFileSync(importer, "utf8"), path),
    }));
    build.onLoad({ filter: /./, namespace: "subset" }, async ({ path, pluginData: characters }) => {
      const font = readFileSync(createRequire(import.meta.url).resolve(path));
      return {
        contents: await subsetFont(font, characters, { targetFormat: "woff2" }),
        loader: "file",
      };
    });
  },
};
