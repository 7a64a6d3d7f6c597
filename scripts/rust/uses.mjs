// Takes a tree of modules, and gives who uses whom. A name is followed through every `use` to the
// module that defines it. Types are not inferred, so a call of a method is not seen.
import { descendants } from "./modules.mjs";

/** @typedef {import("./modules.mjs").Module} Module */
/** @typedef {import("./modules.mjs").Path} Path */

/**
 * What a path means: `module` itself, or an item that it defines. `through` has the modules on the
 * way there.
 * @typedef {{ module: Module, isItem: boolean, through: Module[] }} Target
 */

/** @typedef {{ from: Module, to: Module, path: Path }} Use */

/**
 * Whether `inner` is `outer` or lies within it.
 * @param {Module} outer
 * @param {Module} inner
 */
function contains(outer, inner) {
  return outer.path.every((name, depth) => inner.path[depth] === name);
}

/**
 * @param {Module | undefined} module
 * @returns {Target | undefined}
 */
function moduleTarget(module) {
  return module && { module, isItem: false, through: [] };
}

/**
 * @param {Module} module
 * @returns {Module}
 */
function rootOf(module) {
  return module.parent ? rootOf(module.parent) : module;
}

/**
 * What one name means within a module.
 * @param {Module} module
 * @param {string} name
 * @param {{ isLast: boolean, followed: Path[] }} search
 *   `followed` has the imports under way, which may form a loop.
 * @returns {Target | undefined}
 */
function lookUp(module, name, { isLast, followed }) {
  if (name === "crate") return moduleTarget(rootOf(module));
  if (name === "super") return moduleTarget(module.parent);
  if (name === "self") return moduleTarget(module);

  // A function may share its name with a module. Only a module can stand before `::`.
  const child = moduleTarget(module.children.get(name));
  if (child && !isLast) return child;
  if (module.items.has(name)) return { module, isItem: true, through: [] };

  const imports = module.imports.filter((entry) => !followed.includes(entry));
  const named = imports.find((entry) => entry.name === name);
  if (named) return resolve(module, named.segments, [...followed, named]);
  if (child) return child;

  for (const glob of imports.filter((entry) => entry.name === "*")) {
    const source = resolve(module, glob.segments, [...followed, glob]);
    if (!source || source.isItem) continue;
    const target = lookUp(source.module, name, { isLast, followed: [...followed, glob] });
    if (target) return target;
  }
  return undefined;
}

/**
 * What a path means within a module, unless it is local or comes from another crate.
 * @param {Module} start
 * @param {string[]} segments
 * @param {Path[]} [followed]
 * @returns {Target | undefined}
 */
export function resolve(start, segments, followed = []) {
  let module = start;
  /** @type {Module[]} */
  const through = [];
  for (const [i, name] of segments.entries()) {
    const target = lookUp(module, name, { isLast: i === segments.length - 1, followed });
    if (!target) {
      // A name that a module neither defines nor imports comes from one of its macros.
      const isFromMacro = i > 0 && !module.imports.some((entry) => entry.name === name);
      return isFromMacro ? { module, isItem: true, through } : undefined;
    }

    through.push(module, ...target.through);
    module = target.module;
    if (target.isItem) return { module, isItem: true, through };
  }
  return { module, isItem: false, through };
}

/**
 * The modules on which a path makes `from` depend. To pass through a module around `from` is not to
 * depend on it.
 * @param {Module} from
 * @param {Path} path
 */
function dependencies(from, path) {
  const target = resolve(from, path.segments);
  if (!target) return [];
  const passed = target.isItem ? target.through : [...target.through, target.module];
  const others = passed.filter((module) => !contains(module, from));
  return target.isItem ? [target.module, ...others] : others;
}

/**
 * @param {Module} from
 * @returns {Use[]}
 */
function usesBy(from) {
  /** @param {Path} path */
  const usesOf = (path) => dependencies(from, path).map((to) => ({ from, to, path }));

  // To import from a child may be only to re-export. If the parent's code uses the name, it is
  // among the mentions.
  const imported = from.imports.flatMap(usesOf).filter(({ to }) => !contains(from, to));

  // A lone word that names a module is a variable.
  const isCode = (/** @type {Path} */ { segments }) =>
    segments.length > 1 || resolve(from, segments)?.isItem;
  const mentioned = from.mentions.filter(isCode).flatMap(usesOf);

  return [...imported, ...mentioned].filter(({ to }) => to !== from);
}

/** @param {Module} root */
export function usesIn(root) {
  return descendants(root).flatMap(usesBy);
}
