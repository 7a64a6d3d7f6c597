// Takes a crate's root file, and gives its tree of modules: what each defines, imports and
// mentions. Code under #[cfg(test)] is left out.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { indexOfAny, isWord, spelling, tokenTrees } from "./tokens.mjs";

/** @typedef {import("./tokens.mjs").Token} Token */

/**
 * A path in the source.
 * @typedef {{ segments: string[], line: number }} Path
 */

/**
 * One leaf of a `use`. `name` is what it binds, or `*`.
 * @typedef {Path & { name: string }} Import
 */

/**
 * @typedef {object} Module
 * @property {string[]} path Its names from the crate's root, for which it is empty.
 * @property {string} file
 * @property {string} folder Where the files of its children are.
 * @property {Module | undefined} parent
 * @property {Map<string, Module>} children
 * @property {Set<string>} items The names that it defines.
 * @property {Import[]} imports
 * @property {Path[]} mentions The paths and single names in its code.
 * @property {Path[]} extended The types to which it adds methods, outside any trait.
 */

const ITEM_KEYWORDS = ["fn", "struct", "enum", "union", "trait", "type", "const", "static"];

/** A path in a string, as serde's attributes take them. */
const QUOTED_PATH = /^"((?:crate|super|self)(?:::\w+)+)"$/;

/**
 * The leaves of a use tree such as `a::{self, b as c, d::*}`.
 * @param {Token[]} tokens
 * @param {string[]} prefix
 * @returns {Import[]}
 */
function importsOf(tokens, prefix) {
  if (!tokens[0]) return [];
  const comma = indexOfAny(tokens, 0, [","]);
  const others = importsOf(tokens.slice(comma + 1), prefix);

  const tree = tokens.slice(0, comma);
  const as = indexOfAny(tree, 0, ["as"]);
  const words = tree.slice(0, as).filter(isWord);
  const segments = [...prefix, ...words.map((word) => word.text)];

  const last = tree.at(-1);
  if (last?.children) return [...importsOf(last.children, segments), ...others];

  if (segments.length > 1 && segments.at(-1) === "self") segments.pop();
  const name = last?.text === "*" ? "*" : (tree[as + 1]?.text ?? segments.at(-1) ?? "");
  return [{ name, segments, line: tokens[0].line }, ...others];
}

/**
 * The path that begins at `start`, up to any generic arguments.
 * @param {Token[]} tokens
 * @param {number} start
 * @returns {Path}
 */
function pathAt(tokens, start) {
  const segments = [];
  for (let i = start; isWord(tokens[i]); i += 2) {
    segments.push(tokens[i]?.text ?? "");
    if (tokens[i + 1]?.text !== "::") break;
  }
  return { segments, line: tokens[start]?.line ?? 0 };
}

/**
 * Whether a word begins a path, and does not name a field, a method or what is being declared.
 * @param {Token[]} tokens
 * @param {number} i
 */
function beginsPath(tokens, i) {
  const before = tokens[i - 1]?.text ?? "";
  const after = tokens[i + 1]?.text;
  const isMember = before === "." && tokens[i - 2]?.text !== ".";
  const isDeclared = after === ":" || before === "fn" || before === "let";
  return isWord(tokens[i]) && before !== "::" && !isMember && !isDeclared;
}

/**
 * The type of the `impl` at `start`, unless it implements a trait.
 * @param {Token[]} tokens
 * @param {number} start
 */
function extendedType(tokens, start) {
  const header = tokens.slice(start + 1, indexOfAny(tokens, start, ["{", "where"]));
  if (header.some((token) => token.text === "for")) return undefined;

  let depth = 0;
  for (const [i, token] of header.entries()) {
    if (token.text === "<") depth++;
    if (token.text === ">" && header[i - 1]?.text !== "-") depth--;
    if (depth === 0 && isWord(token)) return pathAt(header, i);
  }
  return undefined;
}

/**
 * Notes what the token at `i` defines, where it stands directly in a module.
 * @param {Module} module
 * @param {Token[]} tokens
 * @param {number} i
 */
function noteDefinition(module, tokens, i) {
  const keyword = tokens[i]?.text ?? "";
  if (ITEM_KEYWORDS.includes(keyword)) module.items.add(tokens[i + 1]?.text ?? "");
  if (keyword === "macro_rules") module.items.add(tokens[i + 2]?.text ?? "");

  // Elsewhere, `impl` begins a function's result type.
  const beginsItem = [undefined, ";", "{", "["].includes(tokens[i - 1]?.text);
  const type = keyword === "impl" && beginsItem ? extendedType(tokens, i) : undefined;
  if (type) module.extended.push(type);
}

/**
 * Adds what some tokens hold to a module.
 * @param {Module} module
 * @param {Token[]} tokens
 * @param {{ isTopLevel: boolean }} place
 */
function readTokens(module, tokens, { isTopLevel }) {
  for (let i = 0; i < tokens.length; i++) {
    const { text, line, children } = /** @type {Token} */ (tokens[i]);
    const next = tokens[i + 1];
    const quotedPath = QUOTED_PATH.exec(text)?.[1];
    if (isTopLevel) noteDefinition(module, tokens, i);

    if (text === "#" && next && spelling([next]) === "[cfg(test)]") {
      i = indexOfAny(tokens, i, [";", "{"]);
    } else if (text === "use" && next?.text !== "<") {
      const end = indexOfAny(tokens, i, [";"]);
      module.imports.push(...importsOf(tokens.slice(i + 1, end), []));
      i = end;
    } else if (text === "mod" && next) {
      module.children.set(next.text, readChild(module, next.text, tokens[i + 2]?.children));
      i += 2;
    } else if (text === "pub" && next?.text === "(") {
      i += 1;
    } else if (children) {
      readTokens(module, children, { isTopLevel: false });
    } else if (quotedPath) {
      module.mentions.push({ segments: quotedPath.split("::"), line });
    } else if (beginsPath(tokens, i)) {
      module.mentions.push(pathAt(tokens, i));
    }
  }
}

/**
 * @param {Pick<Module, "path" | "file" | "folder" | "parent">} place
 * @param {Token[]} [body] The tokens of a module that has no file of its own.
 * @returns {Module}
 */
function readModule(place, body) {
  /** @type {Module} */
  const module = {
    ...place,
    children: new Map(),
    items: new Set(),
    imports: [],
    mentions: [],
    extended: [],
  };
  readTokens(module, body ?? tokenTrees(readFileSync(place.file, "utf8")), { isTopLevel: true });
  return module;
}

/**
 * @param {Module} parent
 * @param {string} name
 * @param {Token[] | undefined} body
 */
function readChild(parent, name, body) {
  const folder = join(parent.folder, name);
  const ownFile = existsSync(`${folder}.rs`) ? `${folder}.rs` : join(folder, "mod.rs");
  const file = body ? parent.file : ownFile;
  return readModule({ path: [...parent.path, name], file, folder, parent }, body);
}

/** @param {string} file The crate's `lib.rs`. */
export function readCrate(file) {
  return readModule({ path: [], file, folder: dirname(file), parent: undefined });
}

/**
 * A module and all that lie within it.
 * @param {Module} module
 * @returns {Module[]}
 */
export function descendants(module) {
  return [module, ...[...module.children.values()].flatMap(descendants)];
}
