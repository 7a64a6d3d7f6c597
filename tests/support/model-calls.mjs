// Every call that computes with a model, each reduced to some numbers and its warnings. The models
// are those of constructs.mjs.

const WITH_BETA = { parameter: "β" };
const OF_S = { compartment: "S" };
const AXES = { x: { parameter: "β" }, y: { parameter: "γ" }, size: 3, strip: 1, strips: 1 };
const SPREADS = { spreads: { β: { kind: "uniform", low: 0.3, high: 0.5 } }, runs: 20 };
const DATA = { t: [10, 20, 30, 40, 50], observed: { S: [9e4, 8e4, 7e4, 6.5e4, 6e4] }, free: ["β"] };

const endemic = (equilibria) => equilibria.filter(({ kind }) => kind === "endemic");

/**
 * Each row names a binding and its options, and reads numbers from the result. A row that `solves`
 * follows the model through time; the others analyse it with its values at the start.
 */
export const CALLS = {
  simulate: { solves: true, read: ({ final }) => [final.S] },
  "simulate, stiff": { solves: true, options: { method: "stiff" }, read: ({ final }) => [final.S] },
  "simulate, rk4": {
    solves: true,
    options: { method: "rk4", step: 0.125 },
    read: ({ final }) => [final.S],
  },
  "simulate, infections": {
    solves: true,
    options: { infections: true },
    read: ({ infections }) => [Object.values(infections).reduce((sum, count) => sum + count)],
  },
  "simulate, R(t)": {
    solves: true,
    options: { reproduction: true, times: [25, 50] },
    read: ({ reproduction }) => [...reproduction],
  },
  "simulate, gillespie": {
    solves: true,
    isRandom: true,
    options: { method: "gillespie" },
    read: ({ final }) => [final.S],
  },
  trace: { solves: true, read: ({ final }) => [final.S] },
  sweep: { solves: true, options: { vary: { β: [0.3, 0.5] } }, read: ({ final }) => [...final.S] },
  fit: { solves: true, options: DATA, read: ({ parameters }) => [parameters.β] },
  optimalControl: { solves: true, read: ({ cost, baselineCost }) => [cost, baselineCost] },
  strategies: { solves: true, read: (strategies) => strategies.map(({ cost }) => cost) },
  stochastic: {
    solves: true,
    isRandom: true,
    options: { ...OF_S, runs: 9 },
    read: ({ bands }) => [bands[2].at(-1)],
  },
  heatMap: {
    solves: true,
    options: { ...AXES, ...OF_S, outcome: "final" },
    read: ({ values }) => values,
  },
  uncertainty: {
    solves: true,
    options: { ...SPREADS, ...OF_S, outcome: "final" },
    read: ({ outcomes }) => outcomes,
  },
  portrait: { solves: true, options: { x: "S", y: "R" }, read: ([[x, y]]) => [x.at(-1), y.at(-1)] },
  compareSolvers: { solves: true, options: OF_S, read: ({ accurate }) => [accurate.at(-1)] },
  compareRuns: {
    solves: true,
    argumentsFor: (text) => [[[text, {}]], "S"],
    read: ([{ infections }]) => [infections],
  },

  r0: { read: ({ value, growthRate }) => [value, growthRate] },
  "heatMap, R0": { options: { ...AXES, ...OF_S, outcome: "r0" }, read: ({ values }) => values },
  sensitivity: { read: ({ r0 }) => [r0.β, r0.γ] },
  threshold: { options: WITH_BETA, read: ({ values }) => values },
  stability: {
    read: ({ equilibria }) =>
      endemic(equilibria).flatMap(({ state, eigenvalues }) => [state.S, eigenvalues[1].re]),
  },
  bifurcation: { options: WITH_BETA, read: ({ points }) => points.map((one) => one.parameter) },
  derive: { read: ({ r0 }) => [r0.value] },
  workedAnalysis: {
    read: ({ derivation }) => [derivation.r0.value],
    warningsOf: ({ derivation }) => derivation.warnings,
  },
  check: { options: { formula: "β/(γ + μ)" }, read: ({ present }) => [present.right] },
};

/** The numbers and the codes of the warnings that a row gives, or the code of its refusal. */
export function outcomeOf(bindings, row, text) {
  const { options = {}, argumentsFor, read, warningsOf } = CALLS[row];
  const [name] = row.split(",");

  let result;
  try {
    result = bindings[name](...(argumentsFor?.(text) ?? [text, options]));
  } catch (error) {
    if (!error.code) throw error;
    return { refusal: error };
  }
  const warnings = warningsOf?.(result) ?? result.warnings ?? [];
  return { numbers: read(result), codes: warnings.map(({ code }) => code) };
}
