// A heat map is computed in strips, one for each worker, and joined here.

import type { Diagnostic } from "#library/types.js";
import type { HeatMap } from "../shared/calls.js";
import type { Outcome } from "../shared/job.js";

/** The first warning of each kind, and the failed runs of all the strips as one count. */
function warningsOf(strips: readonly HeatMap[], cells: number): Diagnostic[] {
  const all = strips.flatMap(({ warnings }) => warnings);
  const count = all.reduce(
    (sum, { code, args }) => sum + (code === "failed-runs" ? Number(args.count) : 0),
    0,
  );
  return all
    .filter(({ code }, at) => all.findIndex((other) => other.code === code) === at)
    .map((one) =>
      one.code === "failed-runs"
        ? { code: "blank-cells", message: "", args: { count, cells } }
        : one,
    );
}

export function joined(outcomes: readonly Outcome<HeatMap>[]): Outcome<HeatMap> | undefined {
  const strips = outcomes.flatMap(({ value }) => value ?? []);
  if (!strips[0] || strips.length < outcomes.length) return outcomes.find(({ error }) => error);
  const values = strips.flatMap((strip) => strip.values);
  const along = (axis: 0 | 1): number[] => strips.flatMap(({ contour }) => contour[axis]);
  const warnings = warningsOf(strips, values.length);
  return { value: { ends: strips[0].ends, values, contour: [along(0), along(1)], warnings } };
}
