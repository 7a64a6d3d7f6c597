// Takes a crate and the order of its layers, and gives a description of each way in which its
// imports fail to run one way.
import { basename } from "node:path";
import { descendants, readCrate } from "./modules.mjs";
import { resolve, usesIn } from "./uses.mjs";

/** @typedef {import("./modules.mjs").Module} Module */
/** @typedef {import("./uses.mjs").Use} Use */

/**
 * For each node, the nodes that it uses, and where it does.
 * @typedef {Map<string, Map<string, Use[]>>} Graph
 */

/** Enough to show what has to move, and few enough to read. */
const NAMES_SHOWN = 6;

/** @param {Use} use */
function placeOf({ from, path }) {
  return `${from.file}:${path.line}`;
}

/**
 * @param {Module} root
 * @param {string[]} layers
 */
function strayModules(root, layers) {
  const strays = [...root.children].filter(([name]) => !layers.includes(name));
  return strays.map(([name, { file }]) => `${file}: ${name} is in no layer`);
}

/**
 * The first upward use that each module makes of each layer.
 * @param {Use[]} uses
 * @param {string[]} layers
 */
function upwardUses(uses, layers) {
  const heightOf = (/** @type {Module} */ { path }) =>
    path[0] === undefined ? layers.length : layers.indexOf(path[0]);

  /** @type {Map<string, string>} */
  const faults = new Map();
  for (const use of uses) {
    const { from, to, path } = use;
    const layer = to.path[0] ?? basename(to.file);
    const key = `${from.file} ${layer}`;
    if (heightOf(from) < 0 || heightOf(to) <= heightOf(from) || faults.has(key)) continue;

    const what = path.segments.join("::");
    faults.set(key, `${placeOf(use)}: ${from.path[0]} uses the higher layer ${layer} (${what})`);
  }
  return [...faults.values()];
}

/**
 * Methods that one layer adds to another's type. The type's own layer could call them with no
 * import to show it.
 * @param {Module} root
 */
function foreignMethods(root) {
  const faults = [];
  for (const module of descendants(root)) {
    for (const { segments, line } of module.extended) {
      const owner = resolve(module, segments)?.module ?? module;
      if (owner.path[0] === module.path[0]) continue;
      const layer = owner.path[0] ?? basename(owner.file);
      faults.push(`${module.file}:${line}: adds methods to ${segments.at(-1)}, a type of ${layer}`);
    }
  }
  return faults;
}

/**
 * The uses among a module's children, each with all that lies within it, and the module's own code.
 * @param {Module} parent
 * @param {Use[]} uses
 */
function graphWithin(parent, uses) {
  const nodeOf = new Map([[parent, basename(parent.file)]]);
  for (const [name, child] of parent.children) {
    for (const module of descendants(child)) nodeOf.set(module, name);
  }

  /** @type {Graph} */
  const graph = new Map();
  for (const use of uses) {
    const from = nodeOf.get(use.from);
    const to = nodeOf.get(use.to);
    if (!from || !to || from === to) continue;

    const edges = graph.get(from) ?? new Map();
    edges.set(to, [...(edges.get(to) ?? []), use]);
    graph.set(from, edges);
  }
  return graph;
}

/**
 * The nodes of a shortest cycle through `start`, by breadth-first search.
 * @param {Graph} graph
 * @param {string} start
 */
function shortestCycle(graph, start) {
  const routes = new Map([[start, [start]]]);
  for (const [node, route] of routes) {
    for (const next of graph.get(node)?.keys() ?? []) {
      if (next === start) return route;
      if (!routes.has(next)) routes.set(next, [...route, next]);
    }
  }
  return undefined;
}

/**
 * @param {Module} parent
 * @param {Graph} graph
 * @param {string[]} cycle
 */
function describeCycle(parent, graph, cycle) {
  const steps = cycle.map((from, i) => {
    const to = cycle[(i + 1) % cycle.length] ?? from;
    const uses = graph.get(from)?.get(to) ?? [];
    const names = new Set(uses.map(({ path }) => path.segments.at(-1)));
    const shown = [...names].slice(0, NAMES_SHOWN).join(", ");
    return `\n    ${uses[0] && placeOf(uses[0])}: ${from} uses ${to} (${shown})`;
  });
  return `${parent.folder}: a cycle of ${cycle.join(", ")}${steps.join("")}`;
}

/**
 * A shortest cycle through each node that lies on one.
 * @param {Module} parent
 * @param {Use[]} uses
 */
function cyclesWithin(parent, uses) {
  const graph = graphWithin(parent, uses);

  /** @type {Map<string, string>} */
  const faults = new Map();
  for (const node of graph.keys()) {
    const cycle = shortestCycle(graph, node);
    if (cycle) faults.set(cycle.toSorted().join(), describeCycle(parent, graph, cycle));
  }
  return [...faults.values()];
}

/**
 * @param {string} file The crate's `lib.rs`, whose own code stands above every layer.
 * @param {string[]} [layers]
 *   Its top-level modules, from the lowest. Without them, only cycles are sought.
 */
export function layerFaults(file, layers) {
  const root = readCrate(file);
  const uses = usesIn(root);
  const cycles = descendants(root).flatMap((module) => cyclesWithin(module, uses));
  if (!layers) return cycles;

  return [
    ...strayModules(root, layers),
    ...upwardUses(uses, layers),
    ...foreignMethods(root),
    ...cycles,
  ];
}
