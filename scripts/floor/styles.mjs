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
 * @param {string} code
 * @returns {import("./browsers.mjs").Use[]}
 */
export function newerInStyles(code) {
  /** @type {import("./browsers.mjs").Use[]} */
  const uses = [];
  walk(parse(code, { positions: true, parseCustomProperty: true }), function (node) {
    const property =
      this.declaration?.property ?? (node.type === "Declaration" ? node.property : "");

    /** @type {(name: string, path: string[]) => void} */
    const need = (name, path) => {
      const browsers = lacking(featureAt(css, ...path), prefixesOf(this.block, property));
      const { line = 1, column = 1 } = node.loc?.start ?? {};
      if (browsers.length > 0) uses.push({ name, browsers, line, column: column - 1 });
    };

    switch (node.type) {
      case "Declaration":
        return need(property, ["properties", property]);
      case "Identifier":
        return need(`${property}: ${node.name}`, ["properties", property, node.name]);
      case "Dimension":
        return need(node.unit, unitPath(node.unit));
      case "Function":
        need(`${node.name}()`, ["types", node.name]);
        return need(`${node.name}()`, ["types", "color", node.name]);
      case "PseudoClassSelector":
      case "PseudoElementSelector":
        // A browser passes over another vendor's selector, as it is meant to.
        return node.name.startsWith("-")
          ? undefined
          : need(`:${node.name}`, ["selectors", node.name]);
      case "Atrule":
        return need(`@${node.name}`, ["at-rules", node.name]);
      case "FeatureRange":
        return need("range in @media", ["at-rules", "media", "range_syntax"]);
    }
  });
  return uses;
}
