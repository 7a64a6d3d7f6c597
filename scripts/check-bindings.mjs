// Fails if a Rust file has `let (a, b) = (x, y);`, for which clippy has no lint.
// paired-bindings.grit does the same for TypeScript, within biome. Arguments name the folders to
// read.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pairedBindings } from "./rust/paired-bindings.mjs";

const given = process.argv.slice(2);
const folders = given.length > 0 ? given : ["crates", "tests"];
const files = folders.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
);

let count = 0;
for (const file of files.filter((name) => name.endsWith(".rs"))) {
  for (const line of pairedBindings(readFileSync(file, "utf8"))) {
    console.error(`${file}:${line}: give each binding its own let`);
    count++;
  }
}

console.log(`Paired bindings: ${count}`);
if (count > 0) process.exitCode = 1;
