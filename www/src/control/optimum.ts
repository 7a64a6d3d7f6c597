// The optimal controls and what they do, and the combinations of them.

import type { OptimalControl } from "#library/control-types.js";
import { styled, THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import {
  type Block,
  type ChartBlock,
  heading,
  type Key,
  notices,
  paragraph,
} from "../document/blocks.js";
import { shown } from "../explore/choices.js";
import { CONTROL } from "../i18n/phrases/control.js";
import { timeAxisOf } from "../i18n/time.js";
import type { Description } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { explain, locale, number, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";

function chart(
  caption: string,
  title: string,
  { time }: Description,
  t: Float64Array,
  curves: (Key & { values?: Float64Array })[],
): ChartBlock {
  return {
    kind: "chart",
    caption,
    height: 280,
    spec: {
      x: timeAxisOf(locale.value, time),
      y: { title, include: [0] },
      columns: [t, ...curves.map(({ values }) => values ?? new Float64Array())],
      lines: curves.map(({ label, colour, dash, width = 2 }, at) => ({
        x: 0,
        y: at + 1,
        name: label,
        colour,
        dash,
        width,
      })),
    },
    legend: curves,
  };
}

function charts(model: Description, best: OptimalControl): ChartBlock[] {
  const controls = styled(model.parameters.filter(({ name }) => model.controls.includes(name)));
  const lines = controls.map((one) => ({
    ...one,
    label: titled(one),
    width: 2.5,
    values: best.controls[one.name],
  }));
  const effect = [shown(model) ?? []].flat().map((one) =>
    chart(translate(CONTROL.effect, { name: titled(one) }), titled(one), model, best.t, [
      {
        label: translate(CONTROL.without),
        colour: THEME.muted,
        dash: [6, 4],
        width: 1.8,
        values: best.baseline[one.name],
      },
      {
        label: translate(CONTROL.with),
        colour: one.colour,
        width: 2.5,
        values: best.series[one.name],
      },
    ]),
  );
  return [
    chart(translate(CONTROL.controls), translate(CONTROL.control), model, best.t, lines),
    ...effect,
  ];
}

export function optimum(model: Description): Job<Block[]> | undefined {
  const [text, values] = request.value;
  if (model.controls.length === 0) return undefined;
  return job(
    [["optimalControl", text, { ...values, until: state.value.until }]],
    ([{ value: best, error }]) => {
      if (!best) return [heading([translate(CONTROL.best)]), ...notices([error])];
      const { cost, baselineCost, infections, baselineInfections, iterations, residual } = best;
      const averts = translate(CONTROL.averts, {
        averted: baselineInfections - infections,
        infections: baselineInfections,
      });
      return [
        heading([translate(CONTROL.best)]),
        ...notices(best.warnings),
        paragraph(
          [translate(CONTROL.costs, { cost: number(cost, 6), baseline: number(baselineCost, 6) })],
          baselineInfections > infections ? [averts] : [],
        ),
        ...charts(model, best),
        paragraph([translate(CONTROL.holds, { count: iterations, residual: number(residual, 2) })]),
      ];
    },
  );
}

export function strategies(model: Description): Job<Block[]> | undefined {
  const [text, values] = request.value;
  if (model.controls.length < 2) return undefined;
  return job(
    [["strategies", text, { ...values, until: state.value.until }]],
    ([{ value: found = [], error }]) => {
      const nameOf = (controls: string[]): string =>
        model.parameters
          .flatMap((one) => (controls.includes(one.name) ? plainName(one.symbol) : []))
          .join(" + ");
      const rows = found
        .filter(({ failure }) => !failure)
        .map(({ controls, cost, spent, averted, ratio }) => [
          nameOf(controls),
          cost,
          spent,
          averted,
          ratio ?? translate(CONTROL.dominated),
        ]);
      const head = [
        translate(CONTROL.used),
        translate(CONTROL.cost),
        translate(CONTROL.spent),
        translate(CONTROL.averted),
        "ICER",
      ];
      const failures = found.flatMap(({ controls, failure }): Block[] =>
        failure ? [{ kind: "notice", text: [`${nameOf(controls)}: ${explain(failure)}`] }] : [],
      );
      return [
        heading([translate(CONTROL.strategies)]),
        ...notices([error]),
        ...failures,
        { kind: "table", caption: translate(CONTROL.effectiveness), head, rows },
        paragraph([translate(CONTROL.ratio)]),
      ];
    },
  );
}
