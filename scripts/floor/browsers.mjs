// The oldest browsers that Wabah runs in, and what MDN's compatibility data say that they lack.
import { createRequire } from "node:module";

/** @typedef {import("@mdn/browser-compat-data").Identifier} Feature */

/**
 * A place in a built file that needs something which one of the oldest browsers lacks.
 * @typedef {{ name: string, browsers: string[], line: number, column: number }} Use
 */

/** @type {import("@mdn/browser-compat-data").CompatData} */
export const compatibility = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** Rust's WebAssembly needs reference types, which came with this Chrome and this Safari. */
export const FLOOR = { chrome: "96", firefox: "100", safari: "15.1" };

/** The same, as esbuild's `target`. */
export const TARGETS = [
  ...Object.entries(FLOOR).map(([name, version]) => name + version),
  `ios${FLOOR.safari}`,
];

const OLDEST = /** @type {const} */ ([
  ["chrome", FLOOR.chrome],
  ["firefox", FLOOR.firefox],
  ["safari", FLOOR.safari],
  ["safari_ios", FLOOR.safari],
]);

/**
 * Whether a version in the data, such as "15.4", "≤37", "preview" or false, has come by the given
 * one.
 * @param {string | boolean | undefined} version
 * @param {string} oldest
 */
function isReached(version, oldest) {
  if (typeof version !== "string" || version === "preview") return false;
  return version.replace("≤", "").localeCompare(oldest, "en", { numeric: true }) <= 0;
}

/**
 * Whether a statement in the data says that a version has a feature, by its usual name and with no
 * flag set.
 * @param {import("@mdn/browser-compat-data").SimpleSupportStatement} statement
 * @param {string} version
 * @param {string[]} prefixes
 */
function givesSupport(statement, version, prefixes) {
  const { version_added, version_removed, alternative_name, prefix, flags } = statement;
  const isPresent = isReached(version_added, version) && !isReached(version_removed, version);
  const isAskedFor = !alternative_name && (!prefix || prefixes.includes(prefix));
  return isPresent && isAskedFor && !flags;
}

/**
 * The oldest browsers that lack a feature. One that the data do not know is lacking nowhere.
 * @param {Feature | undefined} feature
 * @param {string[]} prefixes the vendors' prefixes under which it is asked for as well
 * @returns {string[]}
 */
export function lacking(feature, prefixes = []) {
  const support = feature?.__compat?.support;
  if (!support) return [];

  const unsupported = OLDEST.filter(([browser, oldest]) => {
    const statements = [support[browser] ?? []].flat();
    return !statements.some((statement) => givesSupport(statement, oldest, prefixes));
  });
  return unsupported.map(([browser, oldest]) => `${browser} ${oldest}`);
}

/**
 * The feature at a path in the data. The names come from the files that are checked, so
 * `constructor` is none.
 * @param {Feature | undefined} root
 * @param {string[]} path
 * @returns {Feature | undefined}
 */
export function featureAt(root, ...path) {
  let feature = root;
  for (const name of path) {
    feature = feature && Object.hasOwn(feature, name) ? feature[name] : undefined;
  }
  return feature;
}
