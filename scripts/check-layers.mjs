// Fails if the crates' imports do not run one way:
// - A layer of the core uses only those before it, and adds no methods to another's types.
// - No modules of one folder use each other in a cycle. A folder within it counts as one module.
//   So does the code in its own mod.rs, whose re-exports do not count.
//
// Arguments keep only the faults that mention one of them: node scripts/check-layers.mjs solvers/
import { layerFaults } from "./rust/layers.mjs";

const CORE_LAYERS = [
  "base",
  "language",
  "structure",
  "solvers",
  "analysis",
  "studies",
  "formats",
  "model",
  "internal",
];

const filters = process.argv.slice(2);
const allFaults = [
  ...layerFaults("crates/core/src/lib.rs", CORE_LAYERS),
  ...layerFaults("crates/plot/src/lib.rs"),
  ...layerFaults("crates/wasm/src/lib.rs"),
];
const faults = allFaults.filter(
  (fault) => filters.length === 0 || filters.some((filter) => fault.includes(filter)),
);

for (const fault of faults) console.error(fault);
console.log(`Faults in the layers: ${faults.length}`);
if (faults.length > 0) process.exitCode = 1;
