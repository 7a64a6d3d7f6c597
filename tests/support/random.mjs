// Seeded noise for synthetic data, which owes nothing to the engine's generator.
import { createHash } from "node:crypto";

export function noise(seed) {
  let count = 0;
  const uniform = () =>
    (createHash("md5").update(`${seed} ${count++}`).digest().readUInt32BE() + 0.5) / 2 ** 32;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const poisson = (mean) => {
    let [events, clock] = [0, -Math.log(uniform())];
    for (; clock < mean; events++) clock -= Math.log(uniform());
    return events;
  };
  /** `k` is whole, so the gamma variate is a sum of exponentials. */
  const negativeBinomial = (mean, k) =>
    poisson(
      (mean / k) * Array.from({ length: k }, () => -Math.log(uniform())).reduce((a, b) => a + b),
    );
  return { uniform, normal, poisson, negativeBinomial };
}
