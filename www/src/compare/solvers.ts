import { runStyle } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, type ChartBlock, heading, notices, paragraph } from "../document/blocks.js";
import { COMMON } from "../i18n/phrases/common.js";
import { COMPARISON } from "../i18n/phrases/comparison.js";
import { timeAxisOf } from "../i18n/time.js";
import type { Description, Input } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { explain, locale, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";

export const DEFAULT_STEP = 1;
const METHODS = ["euler", "heun", "rk4", "rk5"] as const;

/** The four fixed-step methods at one step, each with its error. */
export function solvers(model: Description, compartment: Input): Job<Block[]> {
  const [[text, values], { h: step = DEFAULT_STEP, until }] = [request.value, state.value];
  return job(
    [["compareSolvers", text, { ...values, step, until, compartment: compartment.name }]],
    ([{ value: found, error }]) => {
      if (!found) return [heading([translate(COMPARISON.heading)]), ...notices([error])];
      const all = found.methods.map((one, at) => ({
        ...one,
        name: translate(COMMON[METHODS[at] ?? "euler"]),
        look: runStyle(at + 1),
      }));
      const [sound, name] = [all.filter(({ failure }) => !failure), plainName(compartment.symbol)];
      const chart = (
        caption: string,
        y: { title: string; log?: boolean },
        curves: { name: string; values: number[]; look: ReturnType<typeof runStyle> }[],
      ): ChartBlock => ({
        kind: "chart",
        caption,
        spec: {
          x: timeAxisOf(locale.value, model.time),
          y: { ...y, include: [0] },
          columns: [found.t, ...curves.map((curve) => curve.values)].map((column) =>
            Float64Array.from(column),
          ),
          lines: curves.map((curve, at) => ({ ...curve.look, name: curve.name, x: 0, y: at + 1 })),
        },
        legend: curves.map((curve) => ({ ...curve.look, label: curve.name })),
      });
      const rows = sound.map((one) => [one.name, one.largest, one.percent, one.evaluations]);
      const errors = chart(
        translate(COMPARISON.errorOf, { name }),
        { title: translate(COMPARISON.error), log: true },
        sound.map((one) => ({ ...one, values: one.errors })),
      );
      const table: Block = {
        kind: "table",
        caption: translate(COMPARISON.errors),
        head: [
          translate(COMMON.method),
          translate(COMPARISON.largest),
          translate(COMPARISON.percent),
          translate(COMPARISON.evaluations),
        ],
        rows,
      };
      return [
        heading([translate(COMPARISON.heading)]),
        ...all.flatMap((one): Block[] =>
          one.failure ? [{ kind: "notice", text: [`${one.name}: ${explain(one.failure)}`] }] : [],
        ),
        chart(translate(COMPARISON.byMethod, { name, step }), { title: titled(compartment) }, [
          { name: translate(COMPARISON.accurate), values: found.accurate, look: runStyle(0) },
          ...sound,
        ]),
        ...(sound.length > 0 ? [errors, table] : []),
        paragraph([translate(COMPARISON.reference)]),
      ];
    },
  );
}
