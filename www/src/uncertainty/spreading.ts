import { bandChart, histogramChart } from "../chart/distributions.js";
import { THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, heading, notices, paragraph } from "../document/blocks.js";
import { inputsOf, shown } from "../explore/choices.js";
import { barChart } from "../explore/sensitivity.js";
import { COMMON } from "../i18n/phrases/common.js";
import { UNCERTAINTY } from "../i18n/phrases/uncertainty.js";
import type { Description, Uncertainty } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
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
    {
      kind: "table",
      caption,
      head: [
        translate(COMMON.parameter),
        "PRCC",
        translate(UNCERTAINTY.low),
        translate(UNCERTAINTY.high),
      ],
      rows,
    },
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
    if (!found) return [heading([translate(UNCERTAINTY.spread)]), ...notices([error])];
    const nameOf = (key: string): string =>
      inputsOf(model).find((one) => one.key === key)?.shown ?? key;
    const [low = 0, , median = 0, , high = 0] = found.r0?.five ?? [];
    const r0 = found.r0
      ? [
          paragraph([
            translate(UNCERTAINTY.r0Spread, { median, low, high, percent: found.aboveOne }),
          ]),
          histogramChart(translate(UNCERTAINTY.r0Histogram), "R₀", found.r0, 1),
        ]
      : [];
    const given = spread.map(([key, kind, from, to]) => [
      nameOf(key),
      translate(UNCERTAINTY[kind]),
      from,
      to,
    ]);
    return [
      heading([translate(UNCERTAINTY.spread)]),
      ...notices(found.warnings),
      paragraph([translate(UNCERTAINTY.sampled, { runs, seed: String(seed) })]),
      bandChart(
        translate(UNCERTAINTY.bandsOf, { name: titled(compartment) }),
        titled(compartment),
        compartment.colour,
        model.time,
        found.t,
        found.bands,
      ),
      ...r0,
      ...correlations(
        translate(UNCERTAINTY.correlations, { measure: measureName(model, options.outcome) }),
        Object.keys(spreads).map(nameOf),
        found,
      ),
      {
        kind: "table",
        caption: translate(UNCERTAINTY.ranges),
        head: [
          translate(COMMON.parameter),
          translate(UNCERTAINTY.distribution),
          translate(UNCERTAINTY.from),
          translate(UNCERTAINTY.to),
        ],
        rows: given,
      },
    ];
  });
}
