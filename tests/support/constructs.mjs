// One model for each construct of the language. Each has a twin, which says the same in plain
// equations, `step` and `at`, at least until the horizon. One with a delay also has its
// `undelayed` form, which has the same R0 and equilibria.

/** The factor k of the transmission rate is where most constructs stand. */
function sir(lines) {
  return `time: 0 to 50
    dS/dt = μ N - β (1 - u) k S I/N - μ S
    dI/dt = β (1 - u) k S I/N - (γ + μ) I
    dR/dt = γ I - μ R
    ${VALUES}; I(0) = 2000
    ${lines}`;
}

const VALUES = `control u in [0, 0.5]
    minimize: R/N + u^2
    N = 1e5; β = 0.4 in [0.05, 0.8]; γ = 0.2 in [0.1, 0.3]; μ = 0.001
    S(0) = 98000; R(0) = 0`;

/** Two groups, which recover at different rates. */
const GROUPS = {
  text: `time: 0 to 50
    groups a: mild, severe
    dS/dt = μ N - λ S - μ S
    dI[a]/dt = p[a] λ S - (r[a] γ + μ) I[a]
    dR/dt = sum(a, r[a] γ I[a]) - μ R
    λ = β (1 - u) sum(a, I[a])/N
    p[a] = [0.7, 0.3]; r[a] = [2, 1]; I[a](0) = 1000
    ${VALUES}`,
  twin: `time: 0 to 50
    dS/dt = μ N - λ S - μ S
    dI1/dt = p1 λ S - (r1 γ + μ) I1
    dI2/dt = p2 λ S - (r2 γ + μ) I2
    dR/dt = r1 γ I1 + r2 γ I2 - μ R
    λ = β (1 - u) (I1 + I2)/N
    p1 = 0.7; p2 = 0.3; r1 = 2; r2 = 1; I1(0) = 1000; I2(0) = 1000
    ${VALUES}`,
};

/** Immunity that wanes after a time beyond the horizon, so that a run reads only the history. */
function waning(returning, lines = "") {
  return sir(`k = 1\n${lines}`).replace("- μ S", `- μ S + 0.1 ${returning}`);
}

export const CONSTRUCTS = {
  groups: GROUPS,
  function: {
    text: sir("f(x, c) = c/(1 + x/N)\nk = f(I, 0.8)"),
    twin: sir("k = 0.8/(1 + I/N)"),
  },
  "condition in time": {
    text: sir("k = if(t < 20, 0.8, 0.5)"),
    twin: sir("k = 0.8 - 0.3 step(t - 20)"),
  },
  "condition on the state": {
    text: sir("k = if(I < 4000, 0.8, 0.8 - 0.00005 (I - 4000))"),
    twin: sir("k = 0.8 - 0.00005 step(I - 4000) (I - 4000)"),
  },
  mod: {
    text: sir("k = if(mod(t, 30) < 15, 0.8, 0.5)"),
    twin: sir("k = 0.8 - 0.3 step(t - 15) + 0.3 step(t - 30) - 0.3 step(t - 45)"),
  },
  floor: {
    text: sir("k = 0.8 - 0.1 floor(t/20)"),
    twin: sir("k = 0.8 - 0.1 step(t - 20) - 0.1 step(t - 40)"),
  },
  interpolate: {
    text: sir("k = interpolate(t, [10, 40], [0.8, 0.5])"),
    twin: sir("k = 0.8 - 0.01 min(max(t - 10, 0), 30)"),
  },
  "list of times": {
    text: sir("k = 0.8\nat 10, 30: k = 0.8 k"),
    twin: sir("k = 0.8\nat 10: k = 0.8 k\nat 30: k = 0.8 k"),
  },
  every: {
    text: sir("k = 0.8\nevery 20 from 5: S = 0.7 S"),
    twin: sir("k = 0.8\nat 5: S = 0.7 S\nat 25: S = 0.7 S\nat 45: S = 0.7 S"),
  },
  when: {
    text: sir("k = 0.8\nwhen t > 10: k = 0.5"),
    twin: sir("k = 0.8\nat 10: k = 0.5"),
  },
  delay: {
    text: waning("I(t - 60)"),
    twin: waning("I(0)"),
    undelayed: waning("I"),
  },
  history: {
    text: waning("I(t - 60)", "history I = -100 t"),
    twin: waning("(6000 - 100 t)"),
    undelayed: waning("I"),
  },
};

/** The model that a call would see if it passed over a construct other than a delay. */
export const WITHOUT_CONSTRUCT = sir("k = 1");
