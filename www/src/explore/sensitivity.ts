import { GAIN, LOSS } from "../chart/palette.js";
import {
  type Block,
  type ChartBlock,
  heading,
  notices,
  paragraph,
  sentence,
} from "../document/blocks.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPLORE } from "../i18n/phrases/explore.js";
import type { Description } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { label, locale, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { plainName } from "../text/Name.js";

const MOST_BARS = 20;

/** Bars from zero, the first at the top. */
export function barChart(
  caption: string,
  title: string,
  items: { name: string; value: number }[],
): ChartBlock {
  const bars = items
    .filter(({ value }) => Number.isFinite(value))
    .slice(0, MOST_BARS)
    .reverse();
  return {
    kind: "chart",
    caption,
    height: 70 + 24 * bars.length,
    spec: {
      x: { title, include: [0] },
      y: { names: bars.map(({ name }) => name), include: [-0.6, bars.length - 0.4] },
      columns: [],
      lines: [],
      bars: bars.map(({ value }, at) => ({
        x: [0, value],
        y: [at - 0.32, at + 0.32],
        colour: value > 0 ? GAIN : LOSS,
      })),
      rules: [{ x: 0 }],
    },
    legend: [],
  };
}

export function sensitivity({ parameters }: Description): Job<Block[]> {
  return job([["sensitivity", ...request.value]], ([{ value: found, error }]) => {
    if (!found) return [heading(sentence(locale.value, EXPLORE.sensitivity)), ...notices([error])];
    const ranked = parameters
      .map((input) => ({
        input,
        name: plainName(input.symbol),
        value: found.r0[input.name] ?? Number.NaN,
      }))
      .sort((a, b) => Math.abs(b.value || 0) - Math.abs(a.value || 0));
    const rows = ranked
      .slice(0, 200)
      .map(({ input, name, value }) => [name, value, input.value, label(input.label ?? "")]);
    return [
      heading(sentence(locale.value, EXPLORE.sensitivity)),
      paragraph(sentence(locale.value, EXPLORE.indexMeans)),
      ...notices(found.warnings.filter(({ code }) => code === "no-sensitivity")),
      barChart(
        translate(EXPLORE.indices),
        translate(EXPLORE.index),
        ranked.filter(({ value }) => value !== 0),
      ),
      {
        kind: "table",
        caption: translate(EXPLORE.indices),
        head: [
          translate(EXPLORE.parameter),
          translate(EXPLORE.index),
          translate(COMMON.value),
          translate(EXPLORE.meaning),
        ],
        rows,
      },
    ];
  });
}
