// Many random paths of the model.

import { bandChart, histogramChart } from "../chart/distributions.js";
import { THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, type ChartBlock, heading, notices, paragraph } from "../document/blocks.js";
import { shown } from "../explore/choices.js";
import { STOCHASTIC } from "../i18n/phrases/stochastic.js";
import type { Chance, Description } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { number, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
import { measureName } from "../uncertainty/question.js";

function withPaths(
  chart: ChartBlock,
  { paths, deterministic }: Chance,
  colour: number,
): ChartBlock {
  const [{ columns, lines }, thin, curve] = [
    chart.spec,
    { colour, width: 0.5 },
    { colour: THEME.ink, width: 2, dash: [6, 4] },
  ];
  const added = [...paths.map(() => thin), curve].map((look, at) => ({
    ...look,
    x: 0,
    y: columns.length + at,
  }));
  return {
    ...chart,
    spec: {
      ...chart.spec,
      columns: [
        ...columns,
        ...[...paths, deterministic].map((column) => Float64Array.from(column)),
      ],
      lines: [...lines, ...added],
    },
    legend: [
      { ...curve, label: translate(STOCHASTIC.deterministic) },
      { ...thin, label: translate(STOCHASTIC.some, { count: paths.length }) },
      ...chart.legend,
    ],
  };
}

export function chance(model: Description): Job<Block[]> | undefined {
  const [[text, values], { until, paths: runs, seed = 1 }, one] = [
    request.value,
    state.value,
    shown(model),
  ];
  if (!one || runs === undefined) return undefined;
  return job(
    [["chance", text, { ...values, until, runs, seed, compartment: one.name }]],
    ([{ value: found, error }]) => {
      if (!found) return [heading([translate(STOCHASTIC.title)]), ...notices([error])];
      const [name, [percent = "", low = "", high = ""]] = [
        titled(one),
        found.extinction.map((share) => number(100 * share, 3)),
      ];
      const bands = bandChart(
        translate(STOCHASTIC.pathsOf, { name }),
        name,
        one.colour,
        model.time,
        found.t,
        found.bands,
      );
      const size = measureName(model, found.minor === null ? "final" : "infections");
      return [
        heading([translate(STOCHASTIC.title)]),
        ...notices(found.warnings),
        paragraph([
          translate(STOCHASTIC[found.sampling], { runs: found.count, seed: String(seed) }),
        ]),
        withPaths(bands, found, one.colour),
        paragraph([
          translate(found.minor === null ? STOCHASTIC.empty : STOCHASTIC.early, {
            name,
            percent,
            low,
            high,
            minor: found.minor ?? 0,
          }),
        ]),
        ...(found.sizes ? [histogramChart(translate(STOCHASTIC.sizes), size, found.sizes)] : []),
        {
          kind: "table",
          caption: translate(STOCHASTIC.events),
          head: [translate(STOCHASTIC.event), translate(STOCHASTIC.rate)],
          rows: found.events.slice(0, 200),
        },
      ];
    },
  );
}
