// Optimal control, against exact solutions, a published one, and a direct method.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  close,
  conformanceModel,
  derive,
  near,
  optimalControl,
  r0,
  simulate,
} from "../support/library.mjs";

const SEIR = conformanceModel("seir-control");
const SEIAR = readFileSync("models/seiar-control.epi", "utf8");

/** The value of a column of a solution at one of its times. */
function valueAtTime(solution, column, t) {
  return column[solution.t.findIndex((time) => Math.abs(time - t) < 1e-9)];
}

test("Lenhart and Workman's vaccination problem", () => {
  const best = optimalControl(SEIR);
  near(best.cost, 24.1857, 5e-5);
  near(best.baselineCost, 46.4721, 5e-5);
  for (const [t, u] of [
    [0, 0.9],
    [5, 0.456],
    [10, 0.245],
  ]) {
    near(valueAtTime(best, best.controls.u, t), u, 1e-3);
  }
  assert.ok(best.residual < 1e-6);
});

test("elsewhere a control is a parameter at its lower bound", () => {
  const [controlled, plain] = ["control u in [0.2, 0.9]", "u = 0.2"].map((line) =>
    SEIAR.replace(/control u1.*/, line.replace("u", "u1")),
  );
  assert.deepEqual(simulate(controlled).final, simulate(plain).final);
  assert.equal(r0(controlled, { set: { u1: 0.5 } }).value, r0(plain, { set: { u1: 0.5 } }).value);
});

const INTEGRATOR = "x' = u\nx(0) = 1\n";

test("the linear-quadratic problem has its exact control, state and adjoint", () => {
  const best = optimalControl(
    `time: 0 to 1\n${INTEGRATOR}control u in [-1000, 1000]\nminimize: x^2 + u^2`,
  );
  close(best.cost, Math.tanh(1), 1e-8);
  for (const [row, t] of best.t.entries()) {
    near(best.controls.u[row], -Math.sinh(1 - t) / Math.cosh(1), 1e-4);
    near(best.series.x[row], Math.cosh(1 - t) / Math.cosh(1), 1e-5);
    near(best.adjoints.x[row], (2 * Math.sinh(1 - t)) / Math.cosh(1), 1e-4);
  }
});

for (const [name, text, cost] of [
  [
    "a terminal cost",
    `time: 0 to 1\n${INTEGRATOR}control u in [-5, 5]\nminimize: u^2\nterminal cost: x^2`,
    0.5,
  ],
  [
    "a terminal cost alone",
    `time: 0 to 1\n${INTEGRATOR}control u in [-0.25, 1]\nterminal cost: x^2`,
    0.5625,
  ],
  [
    "two controls",
    "time: 0 to 1\nx' = u + v\nx(0) = 1\ncontrol u in [-5, 5]\ncontrol v in [-5, 5]\nminimize: u^2 + v^2/2\nterminal cost: x^2",
    0.25,
  ],
  ["a singular arc", `time: 0 to 2\n${INTEGRATOR}control u in [-1, 1]\nminimize: x^2`, 1 / 3],
  [
    "a stiff lag",
    "time: 0 to 1\nx' = -y\ny' = 1e8 (u - y)\nx(0) = 1; y(0) = 0\ncontrol u in [0, 5]\nminimize: x^2 + u^2",
    Math.tanh(1),
  ],
  [
    "millions",
    "time: 0 to 1\nx' = -N u\nN = 270e6; x(0) = N\ncontrol u in [0, 1]\nminimize: x^2/N + N u^2",
    270e6 * Math.tanh(1),
  ],
  [
    "a parameter that follows the control",
    "time: 0 to 1\nx' = w\nw = -2 u\nx(0) = 1\ncontrol u in [0, 1]\nminimize: x^2 + w^2",
    Math.tanh(1),
  ],
  // With gains g on two halves and a jump by 3, the least cost is 9/(1 + Σ g²/2).
  [
    "timed changes",
    "time: 0 to 1\nx' = g u\ng = 1; x(0) = 1\nat 0.5: x = 3 x, g = 2\ncontrol u in [-5, 5]\nminimize: u^2\nterminal cost: x^2",
    9 / 7.5,
  ],
  [
    "a step of time",
    "time: 0 to 1\nx' = u step(t - 0.333)\nx(0) = 1\ncontrol u in [-5, 5]\nminimize: u^2\nterminal cost: x^2",
    1 / 1.667,
  ],
]) {
  test(`${name} gives the exact cost`, () => close(optimalControl(text).cost, cost, 1e-6));
}

test("a bang-bang control switches on time, and its cost is off by no more than the residual", () => {
  // Invest until t = 2, and then consume. A piecewise linear control needs one interval for the
  // jump.
  const best = optimalControl(
    "time: 0 to 3\nx' = u x\nx(0) = 1\ncontrol u in [0, 1]\nminimize: (u - 1) x",
  );
  assert.ok(
    best.t.every((t, row) => Math.abs(t - 2) < 0.02 || best.controls.u[row] === Number(t < 2)),
  );
  assert.ok(best.residual < 1e-4);
  close(best.cost, -Math.exp(2), best.residual);
});

const KNOTS = [0, 10, 20, 35, 60, 100, 150, 180, 200];

/** The piecewise linear function of time that is 1 at one knot and 0 at the others. */
function hatFunction(k) {
  const before = KNOTS[k - 1] ?? -1;
  const here = KNOTS[k];
  const after = KNOTS[k + 1] ?? 201;
  return `max(0, min((t - (${before}))/${here - before}, (${after} - t)/${after - here}))`;
}

/** The lines that make a control piecewise linear, with a parameter for its value at each knot. */
function piecewiseLinear(control) {
  const terms = KNOTS.map((_, k) => `${control}_${k} ${hatFunction(k)}`);
  const parameters = KNOTS.map((_, k) => `${control}_${k} = 0`);
  return [`${control} = ${terms.join(" + ")}`, ...parameters].join("\n");
}

/** The least cost that a compass search finds, which uses no derivatives. */
function compassSearch(costOf, start, { low, high }) {
  let best = start;
  let least = costOf(start);
  for (let step = 0.05; step > 2e-4; step *= 0.85) {
    for (const name of Object.keys(start)) {
      for (const move of [step, -step]) {
        const trial = { ...best, [name]: Math.min(high, Math.max(low, best[name] + move)) };
        const cost = costOf(trial);
        if (cost < least) {
          best = trial;
          least = cost;
        }
      }
    }
  }
  return least;
}

test("a direct method on the ordinary solver comes down to the same cost, and not below it", () => {
  const withParameters = SEIAR.replace(/control (u\d).*/g, (_, name) => piecewiseLinear(name));
  const text = withParameters.replace("minimize:", "J(0) = 0\nJ' =");
  const costOf = (set) => simulate(text, { set, times: [200], rtol: 1e-7 }).final.J;

  const names = ["u1", "u2"].flatMap((control) => KNOTS.map((_, k) => `${control}_${k}`));
  const start = Object.fromEntries(names.map((name) => [name, 0.1]));
  const least = compassSearch(costOf, start, { low: 0, high: 0.2 });

  const { cost } = optimalControl(SEIAR);
  assert.ok(cost < least && least < 1.005 * cost, `${cost} against ${least}`);
});

test("of two local minima the lower is found", () => {
  const text =
    "time: 0 to 150\nS -> I : 0.3 (1 - u) S I\nI -> : 0.1 I\nS(0) = 0.999; I(0) = 0.001\ncontrol u in [0, 0.9]";
  // By RK4 and SciPy's L-BFGS-B. Letting the wave pass costs 9.1449.
  near(optimalControl(`${text}\nminimize: I + 0.15 u^2`).cost, 8.2569, 1e-4);
});

test("a control that is not used stays at its lower bound", () => {
  const best = optimalControl(SEIAR, { controls: ["u2"] });
  assert.deepEqual(new Set(best.controls.u1), new Set([0]));
  const { infections, final } = simulate(SEIAR, { infections: true });
  close(best.baselineInfections, infections.E, 1e-6);
  close(best.baseline.I.at(-1), final.I, 1e-6);
});

test("a problem with no optimum, and one that is badly put, are refused", () => {
  for (const [text, code, options] of [
    // Only ever faster switching between -1 and 1 comes near the infimum.
    ["time: 0 to 2\nx' = u\nx(0) = 0\ncontrol u in [-1, 1]\nminimize: x^2 - u^2", "not-converged"],
    [conformanceModel("sir-closed"), "no-control"],
    [SEIR, "not-a-control", { controls: ["b"] }],
    [`${SEIR}\nterminal cost: u I`, "control-at-end"],
    [`${SEIR}\nat 5: c = c S/N`, "controlled-change"],
    [`${SEIR}\ncontrol v`, "bad-control"],
    [`${SEIR}\nminimize: I`, "defined-twice"],
    [SEIR.replace("A I + u^2", "sqrt(-I)"), "cost-not-finite"],
  ]) {
    assert.throws(() => optimalControl(text, options), { code });
  }
});

test("the necessary conditions are those of the textbook", () => {
  const { adjoints, transversality, controls } = derive(`${SEIR}\nterminal cost: A I^2`).control;
  assert.equal(adjoints.S.text, "(λ_S - λ_R) u + (λ_S - λ_E) c I + d λ_S - b λ_S");
  assert.equal(adjoints.I.text, "-A + (λ_I - λ_R) g + (λ_S - λ_E) c S + (d + a) λ_I - b λ_S");
  assert.deepEqual([transversality.S.text, transversality.I.text], ["0", "2 A I"]);
  assert.equal(controls.u.solution.text, "(λ_S - λ_R) S/2");

  const controlWithCost = (cost) => derive(SEIR.replace("u^2", cost)).control.controls.u;
  for (const cost of ["3 u", "u^4", "-u^2", "abs(u)"]) {
    const { linear, solution } = controlWithCost(cost);
    assert.equal(linear, cost === "3 u", cost);
    assert.equal(solution, null, cost);
  }
  assert.equal(derive(conformanceModel("sir-closed")).control, null);
});
