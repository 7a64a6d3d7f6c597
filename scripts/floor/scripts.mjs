// Finds the built-ins, web APIs and regular expressions in a script that the oldest browsers lack.
// esbuild lowers the syntax. A built script has no types, so a method is known by its name alone.
import { parse } from "acorn";
import { full, simple } from "acorn-walk";
import { compatibility, featureAt, lacking } from "./browsers.mjs";

/** @typedef {import("./browsers.mjs").Feature} Feature */
/** @typedef {import("acorn").AnyNode} Node */

const { api, javascript, webassembly } = compatibility;
const builtIns = featureAt(javascript, "builtins");

/** The interface of each global that is an instance. */
const INSTANCES = new Map([
  ["document", "Document"],
  ["navigator", "Navigator"],
  ["performance", "Performance"],
  ["crypto", "Crypto"],
]);
const GLOBAL_OBJECTS = ["window", "self", "globalThis"];

/** What marks each of the newer features of regular expressions, in the text `pattern/flags`. */
const PATTERN_FEATURES = [
  { name: "lookbehind", mark: /\(\?<[=!]/, path: ["regular_expressions", "lookbehind_assertion"] },
  { name: "modifier", mark: /\(\?[ims-]+:/, path: ["regular_expressions", "modifier"] },
  { name: "flag v", mark: /\/\w*v\w*$/, path: ["builtins", "RegExp", "unicodeSets"] },
];

/**
 * For each name, the members of that name in the classes of all the given namespaces.
 * @param {(Feature | undefined)[]} namespaces
 */
function membersByName(...namespaces) {
  /** @type {Map<string, Feature[]>} */
  const members = new Map();
  for (const owner of namespaces.flatMap((classes) => Object.values(classes ?? {}))) {
    for (const [name, member] of Object.entries(owner)) {
      members.set(name, [...(members.get(name) ?? []), member]);
    }
  }
  return members;
}

const BUILT_IN_MEMBERS = membersByName(
  builtIns,
  featureAt(builtIns, "Intl"),
  featureAt(webassembly, "api"),
);
const API_MEMBERS = membersByName(api);

/** @param {string} name */
function globalFeature(name) {
  return featureAt(builtIns, name) ?? featureAt(api, name) ?? featureAt(api, "Window", name);
}

/**
 * @param {string} owner a global's name
 * @param {string} name
 */
function memberFeature(owner, name) {
  if (GLOBAL_OBJECTS.includes(owner)) return globalFeature(name);
  const instanceOf = INSTANCES.get(owner);
  if (instanceOf) return featureAt(api, instanceOf, name);
  if (owner === "WebAssembly") {
    return featureAt(webassembly, "api", name) ?? featureAt(webassembly, "api", `${name}_static`);
  }
  return featureAt(builtIns, owner, name) ?? featureAt(api, owner, `${name}_static`);
}

/**
 * The name after the dot, or before the colon.
 * @param {import("acorn").Node} key
 */
function nameOf(key) {
  const node = /** @type {Node} */ (key);
  return node.type === "Identifier" ? node.name : "";
}

/**
 * The text of a string, with a gap wherever it is computed.
 * @param {Node | undefined} node
 * @returns {string}
 */
function textOf(node) {
  if (node?.type === "Literal") return String(node.value);
  if (node?.type === "TemplateLiteral") {
    return node.quasis.map(({ value }) => value.cooked).join(" ");
  }
  if (node?.type === "BinaryExpression") return textOf(node.left) + textOf(node.right);
  return " ";
}

/**
 * The variables and the properties that a script defines itself.
 * @param {import("acorn").Program} program
 */
function ownNames(program) {
  const variables = new Set();
  const properties = new Set();
  simple(program, { Pattern: (node) => variables.add(nameOf(node)) });
  full(program, (node) => {
    if (node.type === "ImportSpecifier") variables.add(node.local.name);
    if ("key" in node) properties.add(nameOf(node.key));
    if (node.type === "AssignmentExpression" && node.left.type === "MemberExpression") {
      properties.add(nameOf(node.left.property));
    }
  });
  return { variables, properties };
}

/**
 * @param {string} code
 * @returns {import("./browsers.mjs").Use[]}
 */
export function newerInScript(code) {
  const program = parse(code, { ecmaVersion: 2022, sourceType: "module", locations: true });
  const own = ownNames(program);
  /** @type {import("./browsers.mjs").Use[]} */
  const uses = [];

  /** @type {(node: import("acorn").Node, name: string, feature: Feature | undefined) => void} */
  const need = (node, name, feature) => {
    const browsers = lacking(feature);
    if (browsers.length > 0 && node.loc) uses.push({ name, browsers, ...node.loc.start });
  };

  /** @type {(node: Node, written: string) => void} */
  const checkPattern = (node, written) => {
    for (const { name, mark, path } of PATTERN_FEATURES) {
      if (mark.test(written)) need(node, `RegExp ${name}`, featureAt(javascript, ...path));
    }
  };

  /** @param {import("acorn").MemberExpression} node */
  const globalMember = ({ object, property, computed }) =>
    computed || own.variables.has(nameOf(object))
      ? undefined
      : memberFeature(nameOf(object), nameOf(property));

  /** @param {import("acorn").Node} key */
  const checkMethod = (key) => {
    const name = nameOf(key);
    // The web has thousands of methods, and libraries reuse their names. The language's own are
    // few.
    if (!BUILT_IN_MEMBERS.has(name) && own.properties.has(name)) return;
    const candidates = [...(BUILT_IN_MEMBERS.get(name) ?? []), ...(API_MEMBERS.get(name) ?? [])];
    if (candidates.every((feature) => lacking(feature).length > 0)) {
      need(key, `.${name}()`, candidates[0]);
    }
  };

  /** @param {import("acorn").CallExpression | import("acorn").NewExpression} node */
  const checkCall = (node) => {
    const { callee } = node;
    const [first, second] = node.arguments;
    if (callee.type === "MemberExpression" && !callee.computed && node.type === "CallExpression") {
      const isKnown = globalMember(callee) !== undefined;
      if (!isKnown) checkMethod(callee.property);
    }

    if (nameOf(callee) === "RegExp") {
      checkPattern(node, `${textOf(first)}/${textOf(second).trim()}`);
    }

    if (nameOf(callee) === "Worker" && second?.type === "ObjectExpression") {
      const isModule = second.properties.some(
        (option) => "value" in option && textOf(option.value) === "module",
      );
      if (isModule) {
        need(node, "module worker", featureAt(api, "Worker", "Worker", "ecmascript_modules"));
      }
    }
  };

  simple(program, {
    Identifier(node) {
      if (!own.variables.has(node.name)) need(node, node.name, globalFeature(node.name));
    },
    MemberExpression(node) {
      need(node.property, `${nameOf(node.object)}.${nameOf(node.property)}`, globalMember(node));
    },
    Literal(node) {
      if (node.regex) checkPattern(node, `${node.regex.pattern}/${node.regex.flags}`);
    },
    CallExpression: checkCall,
    NewExpression: checkCall,
  });
  return uses;
}
