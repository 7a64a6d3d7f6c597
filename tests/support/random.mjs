// Seeded noise for synthetic data, which owes nothing to the engine's generator.
import { createHash } from "node:crypto";

export function noise(seed) {
  let draws = 0;

  function uniform() {
    const bits = createHash("md5").update(`${seed} ${draws}`).digest().readUInt32BE();
    draws++;
    return (bits + 0.5) / 2 ** 32;
  }

  function exponential() {
    return -Math.log(uniform());
  }

  /** By the transform of Box and Muller (1958). */
  function normal() {
    return Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  }

  /** The arrivals before the time `mean` in a Poisson process of rate 1. */
  function poisson(mean) {
    let arrivals = 0;
    for (let time = exponential(); time < mean; time += exponential()) arrivals++;
    return arrivals;
  }

  /** A gamma mixture of Poissons. `k` is whole, so the gamma variate is a sum of exponentials. */
  function negativeBinomial(mean, k) {
    let gamma = 0;
    for (let i = 0; i < k; i++) gamma += exponential();
    return poisson((mean / k) * gamma);
  }

  return { uniform, normal, poisson, negativeBinomial };
}
