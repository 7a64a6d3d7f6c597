// Wabah's public calls beside the peers, at equal achieved error.
import { simulate, sweep } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";
import { CASES, STIFF_CASES } from "./cases.mjs";
import { lsoda, peersOf } from "./peers.mjs";
import { medianTimes, printTable } from "./timing.mjs";

const { bindings } = await loadSource();

/** The relative tolerances that a peer may be given: from 1e-4 to 1e-13, four to a decade. */
const TOLERANCES = Array.from({ length: 37 }, (_, k) => 10 ** (-4 - k / 4));

/** Wabah's default relative tolerance, at which it is timed. */
const WABAH_RTOL = 1e-8;

/** The tolerance of the solution from which every error is measured. */
const REFERENCE_RTOL = 1e-13;

const SWEEP_RUNS = 200;

/** By default Wabah chooses its own absolute tolerance, and follows a vanishing infection. */
const SETTINGS = [
  { hasDefaultAtol: false, title: "with the same kind of tolerances as the peers" },
  { hasDefaultAtol: true, title: "with its default tolerances" },
];

/** The largest error of `valueAt(row, compartment)`, as a fraction of the compartment's peak. */
function errorFrom(reference, valueAt) {
  const peaks = Object.values(reference.peak);
  const errors = Object.values(reference.series).map((column, i) => {
    const differences = column.map((y, row) => Math.abs(valueAt(row, i) - y));
    return Math.max(...differences) / peaks[i];
  });
  return Math.max(...errors);
}

/** A model as every solver is given it, and the error that Wabah achieves on it. */
class Problem {
  constructor(model, { hasDefaultAtol }) {
    const { text, scenario, vary } = model;
    const { parameters, compartments } = bindings.describe(text, { scenario });
    this.model = model;
    this.y0 = compartments.map(({ value }) => value);
    this.parameters = parameters.map(({ value }) => value);
    this.variedIndex = parameters.findIndex(({ name }) => name === vary);

    // Every solver's absolute tolerance is its relative one, on the scale of one case.
    const oneCase = Math.min(1, ...this.y0.filter((y) => y > 0));
    this.atol = hasDefaultAtol ? undefined : WABAH_RTOL * oneCase;
    this.tolerancePairs = TOLERANCES.map((rtol) => [rtol, rtol * oneCase]);

    const run = this.simulate(0);
    const columns = Object.values(run.series);
    this.times = Array.from(run.t);
    this.reference = simulate(text, { scenario, rtol: REFERENCE_RTOL });
    this.error = errorFrom(this.reference, (row, i) => columns[i][row]);
    this.peers = peersOf(model, this.y0, this.times);
  }

  /** The varied parameter in call `k`. No two calls in a row agree, so no answer could be kept. */
  variedValue(k) {
    return this.parameters[this.variedIndex] * (1 + 1e-6 * (k % 1000));
  }

  simulate(k) {
    const { text, scenario, vary } = this.model;
    return simulate(text, { scenario, atol: this.atol, set: { [vary]: this.variedValue(k) } });
  }

  /** The loosest tolerances at which `solve(pair, index)` is as accurate as Wabah. */
  matchingTolerances(solve) {
    const isAccurate = (pair, index) => {
      const rows = solve(pair, index);
      return errorFrom(this.reference, (row, i) => rows[row]?.[i]) <= this.error;
    };
    return this.tolerancePairs.find(isAccurate) ?? this.tolerancePairs.at(-1);
  }

  /** The task that is timed for a peer. */
  peerTask(name) {
    const solve = this.peers[name];
    const pair = this.matchingTolerances((tolerances) => solve(this.parameters, ...tolerances));
    return (k) => solve(this.parameters.with(this.variedIndex, this.variedValue(k)), ...pair);
  }
}

function nonStiffRow(model, setting) {
  const problem = new Problem(model, setting);
  const values = Float64Array.from({ length: SWEEP_RUNS }, (_, k) => problem.variedValue(k));
  const vary = { [model.vary]: values };

  const ms = medianTimes({
    simulate: (k) => problem.simulate(k),
    sweep: () => sweep(model.text, { vary, atol: problem.atol }),
    dopri: problem.peerTask("dopri"),
    odex: problem.peerTask("odex"),
    ceiling: problem.peerTask("ceiling"),
  });
  const msPerRun = ms.sweep / SWEEP_RUNS;
  return [
    model.name,
    problem.error.toExponential(0),
    1000 * ms.simulate,
    ms.dopri / ms.simulate,
    ms.odex / ms.simulate,
    ms.ceiling / ms.simulate,
    1000 * msPerRun,
    ms.dopri / msPerRun,
  ];
}

export function nonStiff() {
  const simulateHead = ["Model", "Error", "simulate, µs", "× dopri", "× odex", "× ceiling"];
  const head = [...simulateHead, "sweep, µs a run", "× dopri"];
  for (const setting of SETTINGS) {
    const rows = CASES.map((model) => nonStiffRow(model, setting));
    printTable(`Non-stiff models, Wabah ${setting.title}.`, head, rows);
  }
}

function stiffRow(model, setting) {
  const problem = new Problem(model, setting);
  const { y0, parameters, times, tolerancePairs } = problem;
  const request = { model: model.python, y0, p: parameters, times };
  const lsodaRows = lsoda({ ...request, tolerances: tolerancePairs, timed: false });

  const tasks = { simulate: (k) => problem.simulate(k), dopri: problem.peerTask("dopri") };
  const ms = medianTimes(tasks, { rounds: 5 });
  const pair = problem.matchingTolerances((_, index) => lsodaRows[index]);
  const lsodaMs = lsoda({ ...request, tolerances: [pair], timed: true });
  return [
    model.name,
    problem.error.toExponential(0),
    1000 * ms.simulate,
    ms.dopri / ms.simulate,
    lsodaMs / ms.simulate,
  ];
}

export function stiff() {
  const head = ["Model", "Error", "simulate, µs", "× dopri", "× LSODA"];
  for (const setting of SETTINGS) {
    const rows = STIFF_CASES.map((model) => stiffRow(model, setting));
    printTable(`Stiff models, Wabah ${setting.title}.`, head, rows);
  }
}
