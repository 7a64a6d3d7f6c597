// The main chart and its table as blocks of a document.

import type { ChartBlock, TableBlock } from "../document/blocks.js";
import { runCalls } from "../engine/jobs.js";
import { FIRST } from "../engine/load.js";
import { COMMON } from "../i18n/phrases/common.js";
import { calendarOf, isoDateAt, timeAxisOf, timeTitle } from "../i18n/time.js";
import type { Input } from "../shared/calls.js";
import type { Spec } from "../shared/chart-spec.js";
import { label, locale, translate } from "../state/locale.js";
import { type Drawn, request } from "../state/results.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { curves, observations } from "./curves.js";
import { styled } from "./palette.js";

/** "I (Infectious)", for a legend or an axis. */
export function titled({ symbol, label: words }: Input): string {
  return plainName(symbol) + (words ? ` (${label(words)})` : "");
}

export function runChart(drawn: Drawn): ChartBlock {
  const { hide = [], log = false } = state.value;
  const [spec, { compartments, time }] = [curves(drawn, hide, log), drawn.description];
  const isCount = drawn.run.outbreak?.threshold === 1;
  return {
    kind: "chart",
    caption: translate(COMMON.chart),
    spec: {
      ...spec,
      x: { ...spec.x, ...timeAxisOf(locale.value, time) },
      y: { ...spec.y, title: translate(isCount ? COMMON.number : COMMON.value) },
    },
    legend: [
      ...styled(compartments)
        .filter(({ ascii }) => !hide.includes(ascii))
        .map((one) => ({ ...one, label: titled(one) })),
      ...observations(drawn, hide),
    ],
  };
}

export function reproductionChart(drawn: Drawn, spec: Spec): ChartBlock {
  const [x, lines] = [
    runChart(drawn).spec.x,
    spec.lines.map((line) => ({ ...line, name: "R(t)" })),
  ];
  return {
    kind: "chart",
    caption: translate(COMMON.reproductionChart),
    spec: { ...spec, x, y: { ...spec.y, title: "R(t)" }, lines },
    legend: [],
  };
}

/** The run at round times. The chart's own rows also hold every step that the solver took. */
export async function runTable({
  description: { compartments, time },
}: Drawn): Promise<TableBlock> {
  const [[text, values], { method, step, until, rt }] = [request.value, state.value];
  const [{ value: run, error }] = await runCalls(
    [["simulate", text, { ...values, method, step, until, reproduction: rt }]],
    FIRST,
  );
  if (!run) throw error;
  const [calendar, columns] = [
    calendarOf(time),
    [...compartments.map(({ name }) => run.series[name]), ...(rt ? [run.reproduction] : [])],
  ];
  const date = (t: number): string[] => (calendar ? [isoDateAt(t, time)] : []);
  return {
    kind: "table",
    caption: translate(COMMON.chart),
    head: [
      timeTitle(locale.value, time),
      ...(calendar ? [translate(COMMON.date)] : []),
      ...compartments.map(titled),
      ...(rt ? ["R(t)"] : []),
    ],
    rows: Array.from(run.t, (t, row) => [
      t,
      ...date(t),
      ...columns.map((column) => column?.[row] ?? Number.NaN),
    ]),
  };
}

export function courseTable({ run, description }: Drawn): TableBlock {
  const row = (one: Input): (string | number)[] => [
    titled(one),
    ...[run.peak, run.peakTime, run.final].map((values) => values[one.name] ?? Number.NaN),
  ];
  const head = (["compartment", "peak", "peakTime", "final"] as const).map((key) =>
    translate(COMMON[key]),
  );
  return {
    kind: "table",
    caption: translate(COMMON.course),
    head,
    rows: description.compartments.map(row),
  };
}
