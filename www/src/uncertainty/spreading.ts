import { bandChart, histogramChart } from "../chart/distributions.js";
import { THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, heading, notices, paragraph } from "../document/blocks.js";
import { inputsOf, shown } from "../explore/choices.js";
import { barChart } from "../explore/sensitivity.js";
import { say } from "../i18n/language.js";
import type { Description, Uncertainty } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
import { words } from "./phrases.js";
import { measureName, question } from "./question.js";

export const DEFAULT_RUNS = 1000;

function correlations(caption: string, names: string[], found: Uncertainty): Block[] {
  const items = found.correlations
    .map(([value, low, high], at) => ({ name: names[at] ?? "", value, low, high }))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const chart = barChart(caption, "PRCC", items);
  const drawn = items
    .filter(({ value }) => Number.isFinite(value))
    .slice(0, chart.spec.bars?.length)
    .reverse();
  const whiskers = [
    drawn.flatMap(({ low, high }) => [low, high, Number.NaN]),
    drawn.flatMap((_, at) => [at, at, Number.NaN]),
  ];
  const spec = {
    ...chart.spec,
    x: { ...chart.spec.x, include: [-1, 1] },
    columns: whiskers.map((column) => Float64Array.from(column)),
    lines: [{ x: 0, y: 1, colour: THEME.ink, width: 2 }],
  };
  const rows = items.map(({ name, value, low, high }) => [name, value, low, high]);
  return [
    { ...chart, spec },
    { kind: "table", caption, head: [say("parameter"), "PRCC", words("low"), words("high")], rows },
  ];
}

/** What the ranges that the parameters were given do to a curve, to R0 and to an outcome. */
export function spreading(model: Description): Job<Block[]> | undefined {
  const [{ spread = [], runs = DEFAULT_RUNS, seed = 1 }, compartment] = [state.value, shown(model)];
  if (spread.length === 0 || !compartment) return undefined;
  const spreads = Object.fromEntries(
    spread.map(([key, kind, low, high]) => [key, { kind, low, high }]),
  );
  const options = { ...question(model, Object.keys(spreads)), spreads, runs, seed };
  return job([["uncertainty", request.value[0], options]], ([{ value: found, error }]) => {
    if (!found) return [heading([words("spread")]), ...notices([error])];
    const nameOf = (key: string): string =>
      inputsOf(model).find((one) => one.key === key)?.shown ?? key;
    const [low = 0, , median = 0, , high = 0] = found.r0?.five ?? [];
    const r0 = found.r0
      ? [
          paragraph([words("r0Spread", { median, low, high, percent: found.aboveOne })]),
          histogramChart(words("r0Histogram"), "R₀", found.r0, 1),
        ]
      : [];
    const given = spread.map(([key, kind, from, to]) => [nameOf(key), words(kind), from, to]);
    return [
      heading([words("spread")]),
      ...notices(found.warnings),
      paragraph([words("sampled", { runs, seed: String(seed) })]),
      bandChart(
        words("bandsOf", { name: titled(compartment) }),
        titled(compartment),
        compartment.colour,
        model.time,
        found.t,
        found.bands,
      ),
      ...r0,
      ...correlations(
        words("correlations", { measure: measureName(model, options.outcome) }),
        Object.keys(spreads).map(nameOf),
        found,
      ),
      {
        kind: "table",
        caption: words("ranges"),
        head: [say("parameter"), words("distribution"), words("from"), words("to")],
        rows: given,
      },
    ];
  });
}
