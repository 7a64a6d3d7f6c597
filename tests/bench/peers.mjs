// The solvers that Wabah is measured against. Each of those in JavaScript is a function from the
// parameters and two tolerances to rows of the state at the output times.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { integrateDopri } from "dopri";
import odex from "odex";

const ceilingModule = new WebAssembly.Module(readFileSync("target/ceiling.wasm"));
const ceiling = new WebAssembly.Instance(ceilingModule).exports;

/** Enough for the three parameters of an age model and the contact matrix of 50 groups. */
const PARAMETER_SLOTS = 3000;

/** An age model's contact matrix follows its β, σ and γ. */
const CONTACTS_OFFSET = 3;

function dopriSolver({ rates }, y0, times) {
  return (values, rtol, atol) => {
    // The package's own limits would stop it on the stiff models.
    const options = { rtol, atol, maxSteps: 1e7, stepSizeMin: 1e-14 };
    return integrateDopri(rates(values), y0, 0, times.at(-1), options)(times);
  };
}

function odexSolver({ rates }, y0, times) {
  return (values, relativeTolerance, absoluteTolerance) => {
    const solver = Object.assign(new odex.Solver(y0.length), {
      relativeTolerance,
      absoluteTolerance,
      denseOutput: true,
    });
    const f = rates(values);
    const slope = (time, y) => {
      const dy = y.slice();
      f(time, y, dy);
      return dy;
    };

    const rows = [y0];
    solver.solve(slope, 0, y0, times.at(-1), (step, _from, to, _y, interpolate) => {
      while (step > 1 && times[rows.length] <= to) {
        rows.push(y0.map((_, i) => interpolate(i, times[rows.length])));
      }
    });
    return rows;
  };
}

/** ceiling.rs: a solver that is compiled ahead of time together with the model. */
function ceilingSolver({ compiled, contacts = [] }, y0, times) {
  const size = y0.length;
  const parametersAddress = ceiling.allocate(PARAMETER_SLOTS);
  const timesAddress = ceiling.allocate(times.length);
  const rowsAddress = ceiling.allocate(times.length * size);

  // The views come after the allocations, which may replace the memory's buffer.
  const view = (address, count) => new Float64Array(ceiling.memory.buffer, address, count);
  const parameters = view(parametersAddress, PARAMETER_SLOTS);
  const table = view(rowsAddress, times.length * size);
  const rows = times.map((_, row) => table.subarray(row * size, (row + 1) * size));
  view(timesAddress, times.length).set(times);
  parameters.set(contacts, CONTACTS_OFFSET);

  return (values, rtol, atol) => {
    parameters.set(values);
    table.set(y0);
    ceiling[compiled](parametersAddress, timesAddress, times.length, rowsAddress, rtol, atol);
    return rows;
  };
}

export function peersOf(model, y0, times) {
  return {
    dopri: dopriSolver(model, y0, times),
    odex: odexSolver(model, y0, times),
    ceiling: ceilingSolver(model, y0, times),
  };
}

/**
 * Runs lsoda.py. It gives the rows for each pair of `tolerances`, or with `timed` the milliseconds
 * of one solution.
 */
export function lsoda(request) {
  const python = process.env.PYTHON ?? "python3";
  const options = { input: JSON.stringify(request), maxBuffer: 1e8 };
  return JSON.parse(execFileSync(python, ["tests/bench/lsoda.py"], options));
}
