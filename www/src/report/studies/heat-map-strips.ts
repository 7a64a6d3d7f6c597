// A heat map is computed in strips, one for each worker, and joined here.
import type { Diagnostic } from "#library/types.js";
import { pageFault } from "../../i18n/page-fault.js";
import type { Outcome } from "../../shared/job.js";
import type { HeatMap } from "../../shared/results.js";

/** The first warning of each kind, and the failed runs of all the strips as one count. */
function joinedWarnings(strips: readonly HeatMap[], cells: number): Diagnostic[] {
  const byCode = new Map<string, Diagnostic>();
  let failed = 0;
  for (const warning of strips.flatMap(({ warnings }) => warnings)) {
    if (warning.code === "failed-runs") {
      failed += Number(warning.args.count);
      byCode.set(warning.code, pageFault("blank-cells", { count: failed, cells }));
    } else if (!byCode.has(warning.code)) {
      byCode.set(warning.code, warning);
    }
  }
  return [...byCode.values()];
}

/** The whole map, or the first error. */
export function joinStrips(outcomes: readonly Outcome<HeatMap>[]): Outcome<HeatMap> | undefined {
  const strips = outcomes.flatMap(({ value }) => value ?? []);
  const [first] = strips;
  if (!first || strips.length < outcomes.length) return outcomes.find(({ error }) => error);

  const values = strips.flatMap((strip) => strip.values);
  const xs = strips.flatMap(({ contour: [x] }) => x);
  const ys = strips.flatMap(({ contour: [, y] }) => y);
  const warnings = joinedWarnings(strips, values.length);
  return { value: { ...first, values, contour: [xs, ys], warnings } };
}
