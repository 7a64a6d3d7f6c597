// Wabah's public calls beside the peers, at equal achieved error.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { integrateDopri } from "dopri";
import odex from "odex";
import { simulate, sweep } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";
import { CASES, STIFF_CASES } from "./cases.mjs";
import { print, race } from "./timing.mjs";

const { bindings } = await loadSource();
const ceiling = new WebAssembly.Instance(
  new WebAssembly.Module(readFileSync("target/ceiling.wasm")),
).exports;
const TOLERANCES = Array.from({ length: 37 }, (_, k) => 10 ** (-4 - k / 4));
const RUNS = 200;

/** Every solver gives rows of the state at the times, from the parameters and its two tolerances. */
function peersOf({ rates, compiled, extra = [] }, y0, times) {
  const [p, t, rows] = [3000, times.length, times.length * y0.length].map((count) =>
    ceiling.allocate(count),
  );
  const memory = (address, count) => new Float64Array(ceiling.memory.buffer, address, count);
  memory(t, times.length).set(times);
  memory(p, 3000).set(extra, 3);
  const [parameters, table] = [memory(p, 3000), memory(rows, times.length * y0.length)];
  const views = times.map((_, row) => table.subarray(row * y0.length, (row + 1) * y0.length));
  return {
    dopri: (values, rtol, atol) =>
      integrateDopri(rates(values), y0, 0, times.at(-1), {
        rtol,
        atol,
        maxSteps: 1e7,
        stepSizeMin: 1e-14,
      })(times),
    odex(values, relativeTolerance, absoluteTolerance) {
      const [f, found] = [rates(values), [y0]];
      const solver = Object.assign(new odex.Solver(y0.length), {
        relativeTolerance,
        absoluteTolerance,
        denseOutput: true,
      });
      const slope = (time, y) => {
        const dy = y.slice();
        f(time, y, dy);
        return dy;
      };
      solver.solve(slope, 0, y0, times.at(-1), (step, _from, to, _y, at) => {
        while (step > 1 && times[found.length] <= to)
          found.push(y0.map((_, i) => at(i, times[found.length])));
      });
      return found;
    },
    ceiling(values, rtol, atol) {
      parameters.set(values);
      table.set(y0);
      ceiling[compiled](p, t, times.length, rows, rtol, atol);
      return views;
    },
  };
}

/** With `isDefault`, Wabah chooses its own absolute tolerance, and follows a vanishing infection all the way down. */
function prepare(model, isDefault) {
  const { text, scenario, vary } = model;
  const { parameters, compartments } = bindings.describe(text, { scenario });
  const [y0, p] = [compartments, parameters].map((inputs) => inputs.map(({ value }) => value));
  const place = parameters.findIndex(({ name }) => name === vary);
  // No two calls in a row have the same value, so no answer could be kept.
  const changed = (k) => p[place] * (1 + 1e-6 * (k % 1000));
  // Every solver's absolute tolerance is its relative one, on the scale of one case.
  const oneCase = Math.min(1, ...y0.filter((y) => y > 0));
  const atol = isDefault ? undefined : 1e-8 * oneCase;
  const options = (k) => ({ scenario, atol, set: { [vary]: changed(k) } });
  const [own, exact] = [options(0), { scenario, rtol: 1e-13 }].map((given) =>
    simulate(text, given),
  );
  const [columns, peaks] = [exact.series, exact.peak].map(Object.values);
  const errorOf = (value) =>
    Math.max(
      ...columns.map(
        (column, i) => Math.max(...column.map((y, row) => Math.abs(value(row, i) - y))) / peaks[i],
      ),
    );
  const ownColumns = Object.values(own.series);
  const error = errorOf((row, i) => ownColumns[i][row]);
  const pairs = TOLERANCES.map((rtol) => [rtol, rtol * oneCase]);
  /** The loosest tolerances at which a peer is as accurate as Wabah. */
  const matching = (solve) =>
    pairs.find((pair, at) => {
      const rows = solve(pair, at);
      return errorOf((row, i) => rows[row]?.[i]) <= error;
    }) ?? pairs.at(-1);
  const times = Array.from(own.t);
  const matched = (solve) => {
    const pair = matching((tolerances) => solve(p, ...tolerances));
    return (k) => solve(p.with(place, changed(k)), ...pair);
  };
  return {
    y0,
    p,
    times,
    error,
    atol,
    pairs,
    changed,
    options,
    matching,
    matched,
    peers: peersOf(model, y0, times),
  };
}

const SETTINGS = [
  [false, "with the same kind of tolerances as the peers"],
  [true, "with its default tolerances"],
];

export function nonStiff() {
  const row = (model, isDefault) => {
    const { error, atol, changed, options, matched, peers } = prepare(model, isDefault);
    const vary = { [model.vary]: Float64Array.from({ length: RUNS }, (_, k) => changed(k)) };
    const ms = race({
      simulate: (k) => simulate(model.text, options(k)),
      sweep: () => sweep(model.text, { vary, atol }),
      ...Object.fromEntries(Object.entries(peers).map(([name, solve]) => [name, matched(solve)])),
    });
    const [ratios, run] = [
      [ms.dopri, ms.odex, ms.ceiling].map((time) => time / ms.simulate),
      ms.sweep / RUNS,
    ];
    return [
      model.name,
      error.toExponential(0),
      1000 * ms.simulate,
      ...ratios,
      1000 * run,
      ms.dopri / run,
    ];
  };
  const head = [
    "Model",
    "Error",
    "simulate, µs",
    "× dopri",
    "× odex",
    "× ceiling",
    "sweep, µs a run",
    "× dopri",
  ];
  for (const [isDefault, words] of SETTINGS)
    print(
      `Non-stiff models, Wabah ${words}.`,
      head,
      CASES.map((model) => row(model, isDefault)),
    );
}

export function stiff() {
  const row = (model, isDefault) => {
    const { y0, p, times, error, pairs, options, matching, matched, peers } = prepare(
      model,
      isDefault,
    );
    const python = (tolerances, timed) => {
      const input = JSON.stringify({ model: model.python, y0, p, times, tolerances, timed });
      return JSON.parse(
        execFileSync(process.env.PYTHON ?? "python3", ["tests/bench/lsoda.py"], {
          input,
          maxBuffer: 1e8,
        }),
      );
    };
    const answers = python(pairs, false);
    const ms = race(
      { simulate: (k) => simulate(model.text, options(k)), dopri: matched(peers.dopri) },
      5,
    );
    const lsoda = python([matching((_, at) => answers[at])], true);
    return [
      model.name,
      error.toExponential(0),
      1000 * ms.simulate,
      ms.dopri / ms.simulate,
      lsoda / ms.simulate,
    ];
  };
  const head = ["Model", "Error", "simulate, µs", "× dopri", "× LSODA"];
  for (const [isDefault, words] of SETTINGS)
    print(
      `Stiff models, Wabah ${words}.`,
      head,
      STIFF_CASES.map((model) => row(model, isDefault)),
    );
}
