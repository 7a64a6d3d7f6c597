// Takes two folders of the library's declarations, and gives the ways in which the later one would
// break a program written against the earlier. TypeScript compares the types, so it does not matter
// how either folder divides them among its files.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const TSC = resolve("node_modules/typescript/bin/tsc");
const TSC_OPTIONS = "--noEmit --strict --module preserve --target es2022 --pretty false".split(" ");

const PRELUDE = `
import type * as Old from "./old/wabah.js";
import type * as New from "./new/wabah.js";

type Fits<Given extends Wanted, Wanted> = [Given, Wanted];
type FitsEitherWay<A, B> = [A] extends [B] ? true : [B] extends [A] ? true : false;
type LostKeys<Before, After> = Exclude<keyof NonNullable<Before>, keyof NonNullable<After>>;
`;

/**
 * Replaces a text that a file has exactly once.
 * @param {string} file
 * @param {string} before
 * @param {string} after
 */
export function replaceIn(file, before, after) {
  const parts = readFileSync(file, "utf8").split(before);
  if (parts.length !== 2) throw new Error(`${file} does not have "${before}" exactly once`);
  writeFileSync(file, parts.join(after));
}

/**
 * Copies a folder's declarations, with the corrections of wrong results that it lists.
 * @param {string} from
 * @param {string} to
 */
export function copyDeclarations(from, to) {
  cpSync(from, to, { recursive: true, filter: (path) => !/\.(js|json|wasm)$/.test(path) });

  const list = join(from, "corrections.json");
  const corrections = existsSync(list) ? JSON.parse(readFileSync(list, "utf8")) : [];
  for (const { file, released, corrected } of corrections) {
    replaceIn(join(to, file), released, corrected);
  }
}

/**
 * The names that a folder's declarations export with one of some keywords.
 * @param {string} folder
 * @param {string} keywords As in a regular expression.
 */
function exportedNames(folder, keywords) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const text = files
    .filter((file) => file.endsWith(".d.ts"))
    .map((file) => readFileSync(join(folder, file), "utf8"))
    .join("\n");
  const pattern = new RegExp(`^export (?:declare )?(?:${keywords}) (\\w+)`, "gm");
  return [...text.matchAll(pattern)].map(([, name]) => name);
}

/**
 * For each name of a release, a type that compiles only if the name can still be used as it was.
 * To TypeScript an object still fits a type that has lost an optional key, so keys are compared
 * too.
 * @param {string} folder
 */
function conditions(folder) {
  const values = ["default", ...exportedNames(folder, "function|class|const")];
  const functions = exportedNames(folder, "function");
  const types = exportedNames(folder, "interface|type|class");
  return [
    // A function may take more than it did, and may promise more of its result.
    ...values.map((name) => ({ name, type: `Fits<typeof New.${name}, typeof Old.${name}>` })),
    ...functions.map((name) => ({
      name,
      type: `Fits<LostKeys<Parameters<typeof Old.${name}>[1], Parameters<typeof New.${name}>[1]>, never>`,
    })),
    // The functions above decide which way a type may have changed.
    ...types.map((name) => ({ name, type: `Fits<FitsEitherWay<Old.${name}, New.${name}>, true>` })),
    ...types.map((name) => ({ name, type: `Fits<LostKeys<Old.${name}, New.${name}>, never>` })),
  ];
}

/**
 * Compiles the conditions in a folder that holds `old` and `new`.
 * @param {string} folder
 */
function failedConditions(folder) {
  const all = conditions(join(folder, "old"));
  const lines = all.map(({ type }, index) => `type Condition${index} = ${type};`);
  writeFileSync(join(folder, "check.ts"), lines.join("\n") + PRELUDE);

  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [TSC, ...TSC_OPTIONS, "check.ts"],
    {
      cwd: folder,
      encoding: "utf8",
    },
  );
  if (status === 0) return [];

  // An error takes one line, and its explanation is indented.
  return `${stdout}${stderr}`.split(/\n(?=\S)/).map((message) => {
    const line = Number(/^check\.ts\((\d+)/.exec(message)?.[1]);
    return { name: all[line - 1]?.name ?? "the declarations", message };
  });
}

/**
 * @param {string} released
 * @param {string} current
 * @returns {{ name: string, message: string }[]} Each released name that broke, with the reason.
 */
export function breakingChanges(released, current) {
  const folder = mkdtempSync(join(tmpdir(), "wabah-"));
  try {
    copyDeclarations(released, join(folder, "old"));
    copyDeclarations(current, join(folder, "new"));
    return failedConditions(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
