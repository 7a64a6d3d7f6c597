#!/usr/bin/env node
// Runs the built library against expected.json and bad-input.json.
// Usage, from the project's root: node tests/conformance/check.mjs [dist/lib/wabah.js] [case
// folder]
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** As a fraction of a compartment's largest value, unless a case gives its own. */
const TRAJECTORY_TOLERANCE = 1e-5;

/** A compartment below this fraction of the largest is compared on that scale, not on its own. */
const TRAJECTORY_FLOOR = 1e-4;

/** The same two for an equilibrium, which is a root and so is known to more digits. */
const STATE_TOLERANCE = 1e-7;
const STATE_FLOOR = 1e-13;

/** Loose enough for a repeated eigenvalue, which double precision fixes to only a few digits. */
const EIGENVALUE_TOLERANCE = 1e-3;

/** R0 involves no integration, so it is off by little more than rounding. */
const R0_TOLERANCE = 1e-9;

const library = process.argv[2] ?? "dist/lib/wabah.js";
const folder = process.argv[3] ?? dirname(fileURLToPath(import.meta.url));
if (!existsSync(library)) {
  console.log(`${library} is not built`);
  process.exit(1);
}
const wabah = await import(pathToFileURL(resolve(library)));
await wabah.default();

const read = (...path) => readFileSync(join(folder, ...path), "utf8");
const cases = (file) => (existsSync(join(folder, file)) ? JSON.parse(read(file)) : []);
const largest = (values) => Math.max(...values.map(Math.abs));

function must(holds, message) {
  if (!holds) throw new Error(message);
}

function near(what, got, want, tolerance) {
  must(Math.abs(got - want) <= tolerance, `${what} is ${got}, expected ${want}`);
}

function checkTrajectory(text, options, { times, series, tolerance = TRAJECTORY_TOLERANCE }) {
  const run = wabah.simulate(text, { ...options, times });
  const floor = TRAJECTORY_FLOOR * largest(Object.values(series).flat());
  for (const [name, values] of Object.entries(series)) {
    const allowed = tolerance * (largest(values) + floor);
    for (const [i, want] of values.entries()) {
      near(`${name}(${times[i]})`, run.series[name]?.[i], want, allowed);
    }
  }
}

function checkEigenvalues(got, want) {
  must(got.eigenvalues.length === want.eigenvalues.length, `${got.eigenvalues.length} eigenvalues`);

  const unmatched = [...got.eigenvalues];
  for (const { re, im } of want.eigenvalues) {
    const allowed = EIGENVALUE_TOLERANCE * Math.hypot(re, im);
    const index = unmatched.findIndex((root) => Math.hypot(root.re - re, root.im - im) <= allowed);
    must(index >= 0, `${want.kind} equilibrium lacks the eigenvalue ${re} + ${im}i`);
    unmatched.splice(index, 1);
  }

  const unstable = want.eigenvalues.filter(({ re }) => re > 0).length;
  near("routh.signChanges", got.routh?.signChanges, unstable, 0);
}

function isSameState(got, want) {
  const floor = STATE_FLOOR * largest(Object.values(want));
  return Object.entries(want).every(
    ([name, value]) => Math.abs(got[name] - value) <= STATE_TOLERANCE * value + floor,
  );
}

function checkEquilibria(text, options, expected) {
  const { equilibria } = wabah.stability(text, options);
  const countEndemic = (list) => list.filter(({ kind }) => kind === "endemic").length;
  near("the number of endemic equilibria", countEndemic(equilibria), countEndemic(expected), 0);

  for (const want of expected) {
    const got = equilibria.find(({ state }) => isSameState(state, want.state));
    must(got, `no equilibrium at ${JSON.stringify(want.state)}`);
    must(got.kind === want.kind, `${want.kind} equilibrium is called ${got.kind}`);
    must(
      got.verdict === want.verdict,
      `${want.kind} equilibrium is ${got.verdict}, expected ${want.verdict}`,
    );
    checkEigenvalues(got, want);
  }
}

function checkR0(text, options, want) {
  near("R0", wabah.r0(text, options).value, want, R0_TOLERANCE * want);
}

function checkRefusal({ call, text, model, options, line, mentions = "" }) {
  let error;
  try {
    wabah[call](text ?? read("models", model), options);
  } catch (thrown) {
    error = thrown;
  }
  must(error, "it was accepted");
  must(error.name === "WabahError" && error.code, `not a WabahError with a code: ${error}`);
  must(error.message.includes(mentions), `"${error.message}" does not name ${mentions}`);
  must(!line || error.line === line, `reported on line ${error.line}, expected ${line}`);
}

const counts = { passed: 0, failed: 0 };

function attempt(name, check) {
  try {
    check();
    counts.passed++;
  } catch (error) {
    counts.failed++;
    console.log(`FAIL ${name}: ${error.message}`);
  }
}

for (const bad of cases("bad-input.json")) attempt(bad.name, () => checkRefusal(bad));
for (const { model, options, r0, equilibria, trajectory } of cases("expected.json")) {
  const text = read("models", model);
  const name = `${model} ${JSON.stringify(options)}`;
  attempt(`${name} simulate`, () => checkTrajectory(text, options, trajectory));
  if (r0) attempt(`${name} r0`, () => checkR0(text, options, r0));
  if (equilibria) attempt(`${name} stability`, () => checkEquilibria(text, options, equilibria));
}

console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exit(counts.failed === 0 && counts.passed > 0 ? 0 : 1);
