// Runs the parts of the benchmark that the arguments name, or all. docs/performance.md has the
// method.
import { cpus } from "node:os";
import { maps, slider } from "./page.mjs";
import { nonStiff, stiff } from "./solvers.mjs";
import { budgets, growth } from "./studies.mjs";
import { switches } from "./switches.mjs";

const PARTS = { "non-stiff": nonStiff, stiff, budgets, growth, switches, slider, maps };

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!asked.every((name) => Object.hasOwn(PARTS, name))) {
  throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
}

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of asked) await PARTS[name]();
