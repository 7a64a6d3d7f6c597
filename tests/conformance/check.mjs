#!/usr/bin/env node
// Runs the built library against expected.json and bad-input.json.
// Usage, from the project's root: node tests/conformance/check.mjs [dist/lib/wabah.js] [case folder]
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const [library = "dist/lib/wabah.js", folder = dirname(fileURLToPath(import.meta.url))] =
  process.argv.slice(2);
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

function checkTrajectory(text, options, { times, series, tolerance = 1e-5 }) {
  const run = wabah.simulate(text, { ...options, times });
  const floor = 1e-4 * largest(Object.values(series).flat());
  for (const [name, values] of Object.entries(series)) {
    const allowed = tolerance * (largest(values) + floor);
    for (const [i, want] of values.entries())
      near(`${name}(${times[i]})`, run.series[name]?.[i], want, allowed);
  }
}

function checkEquilibria(text, options, expected) {
  const { equilibria } = wabah.stability(text, options);
  const endemic = (list) => list.filter(({ kind }) => kind === "endemic").length;
  near("the number of endemic equilibria", endemic(equilibria), endemic(expected), 0);
  for (const want of expected) {
    const floor = 1e-13 * largest(Object.values(want.state));
    const got = equilibria.find(({ state }) =>
      Object.entries(want.state).every(
        ([name, value]) => Math.abs(state[name] - value) <= 1e-7 * value + floor,
      ),
    );
    must(got, `no equilibrium at ${JSON.stringify(want.state)}`);
    must(got.kind === want.kind, `${want.kind} equilibrium is called ${got.kind}`);
    must(
      got.verdict === want.verdict,
      `${want.kind} equilibrium is ${got.verdict}, expected ${want.verdict}`,
    );
    must(
      got.eigenvalues.length === want.eigenvalues.length,
      `${got.eigenvalues.length} eigenvalues`,
    );
    const unmatched = [...got.eigenvalues];
    for (const { re, im } of want.eigenvalues) {
      // Loose enough for a repeated eigenvalue, which double precision fixes to only a few digits.
      const at = unmatched.findIndex(
        (e) => Math.hypot(e.re - re, e.im - im) <= 1e-3 * Math.hypot(re, im),
      );
      must(at >= 0, `${want.kind} equilibrium lacks the eigenvalue ${re} + ${im}i`);
      unmatched.splice(at, 1);
    }
    const unstable = want.eigenvalues.filter(({ re }) => re > 0).length;
    near("routh.signChanges", got.routh?.signChanges, unstable, 0);
  }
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
  const [text, name] = [read("models", model), `${model} ${JSON.stringify(options)}`];
  attempt(`${name} simulate`, () => checkTrajectory(text, options, trajectory));
  if (r0) attempt(`${name} r0`, () => near("R0", wabah.r0(text, options).value, r0, 1e-9 * r0));
  if (equilibria) attempt(`${name} stability`, () => checkEquilibria(text, options, equilibria));
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exit(counts.failed || !counts.passed ? 1 : 0);
