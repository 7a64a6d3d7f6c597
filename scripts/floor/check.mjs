// Fails the build if a built file needs something that one of the oldest browsers lacks.
import { SourceMap } from "node:module";
import { extname } from "node:path";
import { ALLOWED } from "./allowed.mjs";
import { newerInScript } from "./scripts.mjs";
import { newerInStyles } from "./styles.mjs";

const FINDERS = new Map([
  [".js", newerInScript],
  [".css", newerInStyles],
]);

/**
 * Throws a list of the faults, each at its place in the source if the file has a map.
 * @param {string} path
 * @param {string} code
 * @param {string} [map]
 */
export function checkFloor(path, code, map) {
  const uses = FINDERS.get(extname(path))?.(code) ?? [];
  if (uses.length === 0) return;

  const sources = map === undefined ? undefined : new SourceMap(JSON.parse(map));
  const faults = new Set();
  for (const { name, browsers, line, column } of uses) {
    const place = { fileName: path, lineNumber: line, ...sources?.findOrigin(line, column + 1) };
    const source = place.fileName.replace(/^(\.\.\/)+/, "");
    const isAllowed = ALLOWED.some(
      (entry) => entry.names.includes(name) && entry.source.test(source),
    );
    if (isAllowed) continue;
    faults.add(`${source}:${place.lineNumber}: ${name} is missing from ${browsers.join(", ")}`);
  }
  if (faults.size === 0) return;

  const remedy = "Do without it, or guard it and say so in scripts/floor/allowed.mjs.";
  throw new Error([...faults, remedy].join("\n"));
}
