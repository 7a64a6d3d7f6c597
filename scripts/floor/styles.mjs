// Finds the properties, values, selectors and rules in a style sheet that the oldest browsers lack.
import { parse, walk } from "css-tree";
import { compatibility, featureAt, lacking } from "./browsers.mjs";

const { css } = compatibility;
const PREFIXES = ["-webkit-", "-moz-"];

/**
 * The path in the data of a unit of length. Some are listed by family.
 * @param {string} unit
 */
function unitPath(unit) {
  if (unit.startsWith("cq")) return ["types", "length", "container_query_length_units"];
  if (/^[dls]v/.test(unit)) return ["types", "length", "viewport_percentage_units_dynamic"];
  return ["types", "length", unit];
}

/**
 * The prefixes with which a block declares a property.
 * @param {import("css-tree").Block | null} block
 * @param {string} property
 */
function prefixesOf(block, property) {
  const declared =
    block?.children.toArray().map((node) => node.type === "Declaration" && node.property) ?? [];
  return PREFIXES.filter((prefix) => declared.includes(prefix + property));
}

/**
 * The features that a node may need: each one's name in a message, and its path in the data.
 * @param {import("css-tree").CssNode} node
 * @param {string} property That of the declaration in which the node lies.
 * @returns {{ name: string, path: string[] }[]}
 */
function featuresOf(node, property) {
  switch (node.type) {
    case "Declaration":
      return [{ name: property, path: ["properties", property] }];
    case "Identifier":
      return [{ name: `${property}: ${node.name}`, path: ["properties", property, node.name] }];
    case "Dimension":
      return [{ name: node.unit, path: unitPath(node.unit) }];
    case "Function":
      return [
        { name: `${node.name}()`, path: ["types", node.name] },
        { name: `${node.name}()`, path: ["types", "color", node.name] },
      ];
    case "PseudoClassSelector":
    case "PseudoElementSelector":
      // A browser passes over another vendor's selector, as it is meant to.
      if (node.name.startsWith("-")) return [];
      return [{ name: `:${node.name}`, path: ["selectors", node.name] }];
    case "Atrule":
      return [{ name: `@${node.name}`, path: ["at-rules", node.name] }];
    case "FeatureRange":
      return [{ name: "range in @media", path: ["at-rules", "media", "range_syntax"] }];
    default:
      return [];
  }
}

/**
 * @param {string} code
 * @returns {import("./browsers.mjs").Use[]}
 */
export function newerInStyles(code) {
  /** @type {import("./browsers.mjs").Use[]} */
  const uses = [];
  walk(parse(code, { positions: true, parseCustomProperty: true }), function (node) {
    const property =
      this.declaration?.property ?? (node.type === "Declaration" ? node.property : "");
    const { line = 1, column = 1 } = node.loc?.start ?? {};

    for (const { name, path } of featuresOf(node, property)) {
      const browsers = lacking(featureAt(css, ...path), prefixesOf(this.block, property));
      if (browsers.length > 0) uses.push({ name, browsers, line, column: column - 1 });
    }
  });
  return uses;
}
