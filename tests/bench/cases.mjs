// The models of the benchmark, each with its right-hand side written by hand for the peers. It
// takes the parameters in the order of the model's text; ceiling.rs and lsoda.py have the same
// functions.
import { readFileSync } from "node:fs";

const builtIn = (id) => readFileSync(`models/${id}.epi`, "utf8");

const sveir =
  ([Π, μ, β, ξ, τ, α, δ, d]) =>
  (_, y, dy) => {
    const first = β * y[0] * y[3];
    const second = β * (1 - τ) * y[1] * y[3];
    dy[0] = Π - first - (ξ + μ) * y[0];
    dy[1] = ξ * y[0] - second - μ * y[1];
    dy[2] = first + second - (α + μ) * y[2];
    dy[3] = α * y[2] - (δ + μ + d) * y[3];
    dy[4] = δ * y[3] - μ * y[4];
  };

const seiar =
  ([N, Λ, μ, β, κ, p, γ1, γ2, σ]) =>
  (_, y, dy) => {
    const infections = (β * y[0] * (y[1] + y[2] + y[3])) / N;
    dy[0] = Λ - infections - (μ + σ) * y[0];
    dy[1] = infections - (κ + μ) * y[1];
    dy[2] = κ * p * y[1] - (μ + γ1) * y[2];
    dy[3] = κ * (1 - p) * y[1] - (μ + γ2) * y[3];
    dy[4] = γ1 * y[2] + γ2 * y[3] + σ * y[0] - μ * y[4];
  };

const seiqr =
  ([α, β, γ, μ, ε, δ, θ, π, ω, β1, β2]) =>
  (_, y, dy) => {
    const infections = γ * y[0] * y[3];
    dy[0] = α + ω * y[3] - infections - (μ + β) * y[0];
    dy[1] = μ * y[0] - (ε + β) * y[1];
    dy[2] = infections - (δ + β) * y[2];
    dy[3] = δ * y[2] - (θ + ω + β + β1) * y[3];
    dy[4] = θ * y[3] - (π + β + β2) * y[4];
    dy[5] = π * y[4] + ε * y[1] - β * y[5];
  };

const surabaya =
  ([α, β, τ, γ, δ, Λ, μS, μE, μI, μR, p, v]) =>
  (_, y, dy) => {
    const infections = β * (1 - v) * y[0] * y[2];
    dy[0] = p * Λ + α * y[3] + τ * y[1] - infections - μS * y[0];
    dy[1] = infections - (γ + τ + μE) * y[1];
    dy[2] = γ * y[1] - (δ + μI) * y[2];
    dy[3] = δ * y[2] - (α + μR) * y[3];
  };

const pneumonia =
  ([π, μ, β, γ, ε, ρ]) =>
  (_, y, dy) => {
    const infections = β * y[2] * y[0];
    dy[0] = π * (1 - ρ) - infections - (μ + ρ) * y[0];
    dy[1] = infections - (γ + μ) * y[1];
    dy[2] = γ * y[1] - (μ + ε) * y[2];
    dy[3] = ε * y[2] + ρ * y[0] - μ * y[3];
  };

const vector =
  ([a, m, μv, γ, b, c, μh, N]) =>
  (_, y, dy) => {
    const hosts = (a * b * y[0] * y[4]) / N;
    const vectors = (a * c * y[3] * y[1]) / N;
    dy[0] = μh * N - hosts - μh * y[0];
    dy[1] = hosts - (γ + μh) * y[1];
    dy[2] = γ * y[1] - μh * y[2];
    dy[3] = μv * m * N - vectors - μv * y[3];
    dy[4] = vectors - μv * y[4];
  };

/** SEIR in each of some age groups, all of which meet. */
function ageStructured(count) {
  const groups = [...Array(count).keys()];
  const contact = (i, j) => 2 / (1 + Math.abs(i - j)) / Math.log(2 * count);
  const text = groups.map(
    (i) => `S${i} -> E${i} : β S${i} (${groups.map((j) => `${contact(i, j)} I${j}`).join(" + ")})
      E${i} -> I${i} : σ E${i}
      I${i} -> R${i} : γ I${i}
      S${i}(0) = 100000; E${i}(0) = 0; I${i}(0) = ${i === 0 ? 10 : 1}; R${i}(0) = 0`,
  );

  const matrix = Float64Array.from(groups.flatMap((i) => groups.map((j) => contact(i, j))));
  const rates =
    ([β, σ, γ]) =>
    (_, y, dy) => {
      for (let i = 0; i < count; i++) {
        let force = 0;
        for (let j = 0; j < count; j++) force += matrix[i * count + j] * y[4 * j + 2];
        const infections = β * y[4 * i] * force;
        dy[4 * i] = -infections;
        dy[4 * i + 1] = infections - σ * y[4 * i + 1];
        dy[4 * i + 2] = σ * y[4 * i + 1] - γ * y[4 * i + 2];
        dy[4 * i + 3] = γ * y[4 * i + 2];
      }
    };

  const head = "time: 0 to 300\nβ = 0.0000015; σ = 0.2; γ = 0.1";
  return {
    name: `Ages, ${4 * count}`,
    text: [head, ...text].join("\n"),
    vary: "β",
    rates,
    compiled: `ages${count}`,
    contacts: matrix,
  };
}

/**
 * `vary` is the parameter that changes from call to call. `compiled` names the model's function in
 * ceiling.rs, and `python` the one in lsoda.py.
 */
export const CASES = [
  { name: "SVEIR", text: builtIn("sveir-vaccine"), vary: "β", rates: sveir, compiled: "sveir" },
  { name: "SEIAR", text: builtIn("seiar-vaccination"), vary: "β", rates: seiar, compiled: "seiar" },
  { name: "SEIQR", text: builtIn("seiqr-masks"), vary: "γ", rates: seiqr, compiled: "seiqr" },
  {
    name: "Pneumonia",
    text: builtIn("seir-pneumonia"),
    vary: "β",
    rates: pneumonia,
    compiled: "pneumonia",
  },
  {
    name: "Host–vector",
    text: builtIn("host-vector"),
    vary: "a",
    rates: vector,
    compiled: "vector",
  },
  ageStructured(5),
  ageStructured(50),
];

export const STIFF_CASES = [
  {
    name: "Surabaya",
    text: builtIn("seir-surabaya"),
    vary: "β",
    rates: surabaya,
    python: "surabaya",
  },
  {
    name: "SEIAR as scripted",
    text: builtIn("seiar-vaccination"),
    scenario: "As scripted",
    vary: "β",
    rates: seiar,
    python: "seiar",
  },
];
