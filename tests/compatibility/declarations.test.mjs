// The built library's types against those of every release, and the comparison itself against
// changes whose verdict is known.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { breakingChanges, copyDeclarations, replaceIn } from "./declarations.mjs";

const RELEASES = "tests/compatibility/releases";
const FIRST_RELEASE = join(RELEASES, "f384567");

for (const release of readdirSync(RELEASES)) {
  test(`a program that was typed against ${release} still compiles`, () => {
    assert.deepEqual(breakingChanges(join(RELEASES, release), "dist/lib"), []);
  });
}

/** The names of the first release that break once `edit` has changed a copy of its folder. */
function namesBrokenBy(edit) {
  const copy = mkdtempSync(join(tmpdir(), "wabah-"));
  try {
    copyDeclarations(FIRST_RELEASE, copy);
    edit(copy);
    const names = breakingChanges(FIRST_RELEASE, copy).map(({ name }) => name);
    return [...new Set(names)].sort();
  } finally {
    rmSync(copy, { recursive: true });
  }
}

const CHANGES = [
  {
    what: "a removed field",
    edit: ["types.d.ts", "stiffSteps: number;", ""],
    broken: ["simulate"],
  },
  {
    what: "a removed optional field",
    edit: ["error.d.ts", "readonly column?: number;", ""],
    broken: ["WabahError"],
  },
  {
    what: "a field of another type",
    edit: ["types.d.ts", "complete: boolean;", "complete: string;"],
    broken: ["Stability", "stability"],
  },
  {
    what: "a field that may now be null",
    edit: ["data-types.d.ts", "aic: number;", "aic: number | null;"],
    broken: ["fit"],
  },
  {
    what: "a new value in a result",
    edit: ["study-types.d.ts", '"hopf"', '"hopf" | "cusp"'],
    broken: ["bifurcation"],
  },
  {
    what: "a new required option",
    edit: ["data-types.d.ts", "holdout?: number;", "holdout?: number; starts: number;"],
    broken: ["fit"],
  },
  {
    what: "a removed option",
    edit: ["data-types.d.ts", "holdout?: number;", ""],
    broken: ["FitOptions", "fit"],
  },
  {
    what: "a removed value of an option",
    edit: ["types.d.ts", '"heun" | ', ""],
    broken: ["simulate", "sweep"],
  },
  {
    what: "a renamed function",
    edit: ["wabah.d.ts", "function derive(", "function closedForms("],
    broken: ["derive"],
  },
  {
    what: "a type that is no longer exported",
    edit: ["wabah.d.ts", 'export type * from "./control-types.js";', ""],
    broken: ["Characterisation", "ControlOptions", "OptimalControl", "Pontryagin"],
  },
  {
    what: "a new field",
    edit: ["data-types.d.ts", "aic: number;", "aic: number; bic: number;"],
    broken: [],
  },
  {
    what: "a new optional option",
    edit: ["data-types.d.ts", "holdout?: number;", "holdout?: number; starts?: number;"],
    broken: [],
  },
  {
    what: "a new value of an option",
    edit: ["types.d.ts", '"heun"', '"heun" | "radau"'],
    broken: [],
  },
];

for (const { what, edit, broken } of CHANGES) {
  test(`${what} is ${broken.length > 0 ? "a" : "no"} break`, () => {
    const [file, before, after] = edit;
    const names = namesBrokenBy((folder) => replaceIn(join(folder, file), before, after));
    assert.deepEqual(names, broken);
  });
}

test("moving types to another file is no break", () => {
  const names = namesBrokenBy((folder) => {
    renameSync(join(folder, "types.d.ts"), join(folder, "generated.d.ts"));
    writeFileSync(join(folder, "types.d.ts"), 'export type * from "./generated.js";');
  });
  assert.deepEqual(names, []);
});
