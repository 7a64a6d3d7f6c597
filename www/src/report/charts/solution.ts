// The charts and tables of one solution of the model.

import type { Simulation } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { formatShort } from "../../i18n/numbers.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { calendarOf, isoDateAt, timeAxisOf, timeTitle } from "../../i18n/time.js";
import type { Axis, Curve, Mark, Spec } from "../../shared/chart-spec.js";
import { columnOf } from "../../shared/chart-spec.js";
import { lastOf } from "../../shared/lists.js";
import { byFamily, plainName } from "../../shared/names.js";
import type { Description, ModelTime } from "../../shared/results.js";
import type { DataSeries, Settings } from "../../shared/settings.js";
import type { ChartBlock, LegendEntry, TableBlock } from "../blocks.js";
import { eventRules } from "./event-rules.js";
import type { StyledInput } from "./palette.js";
import { styled, THEME } from "./palette.js";

export interface Solution {
  description: Description;
  run: Simulation;
}

export type CurveSettings = Pick<Settings, "hide" | "log" | "data">;

/** More labels than this would cover the curves. The table beneath has every peak. */
const MOST_PEAK_LABELS = 8;
/** The groups of one family peak close together, so of more than these only the highest has one. */
const MOST_LABELLED_GROUPS = 4;
/**
 * A curve that levels off has no peak to point at, so a peak stands this far above both its ends.
 */
const PEAK_MARGIN = 1.01;
/** The radii of observations, so that series can be told apart without their colours. */
const DOT_SIZES = [3.2, 2, 4.6];

/** On the screen, dates need no title. */
function screenTimeAxis(locale: Locale, time: ModelTime): Axis {
  const dates = calendarOf(time);
  return dates ? { tight: true, dates } : timeAxisOf(locale, time);
}

function visibleCompartments(model: Description, hide: readonly string[] = []): StyledInput[] {
  return styled(model.compartments).filter(({ ascii }) => !hide.includes(ascii));
}

export interface ObservedSeries extends LegendEntry {
  width: number;
  values: DataSeries["values"];
}

/** The series of data that observe a compartment or a total directly, each as dots of its colour. */
export function observedSeries(
  locale: Locale,
  model: Description,
  { hide, data }: CurveSettings,
): ObservedSeries[] {
  const found: ObservedSeries[] = [];
  const compact = (text: string): string => text.replace(/\s/g, "");
  for (const { name, symbol, colour, formula } of visibleCompartments(model, hide)) {
    const spellings = [name, symbol, formula ?? name].map(compact);
    const series = data?.series.find((one) => spellings.includes(compact(one.formula)));
    if (!series) continue;
    const label = locale.translate(COMMON.observed, { name: plainName(symbol) });
    const width = DOT_SIZES[found.length % DOT_SIZES.length] ?? 0;
    found.push({ label, colour, width, shape: "dot", values: series.values });
  }
  return found;
}

function peakMarks(
  { language }: Locale,
  { run, description }: Solution,
  compartments: readonly StyledInput[],
): Mark[] {
  const marks: Mark[] = [];
  for (const { name, symbol, colour } of compartments) {
    const height = run.peak[name] ?? 0;
    const time = run.peakTime[name] ?? 0;
    const ends = Math.max(0, run.series[name]?.[0] ?? 0, run.final[name] ?? 0);
    if (time > description.time.start && height > PEAK_MARGIN * ends) {
      const label = `${plainName(symbol)}  ${formatShort(height, language)}`;
      marks.push({ at: [time, height], colour, label });
    }
  }
  const [family, ...others] = byFamily(compartments);
  if (others.length === 0 && family && family.length > MOST_LABELLED_GROUPS) {
    return marks.sort((a, b) => b.at[1] - a.at[1]).slice(0, 1);
  }
  return marks.slice(0, MOST_PEAK_LABELS);
}

/** Each compartment against time. The first column holds the times. */
export function curves(locale: Locale, solution: Solution, settings: CurveSettings): Spec {
  const { run, description } = solution;
  // The infected are drawn last, and so on top.
  const compartments = visibleCompartments(description, settings.hide).sort(
    (a, b) => Number(a.infected) - Number(b.infected),
  );

  const columns = [run.t];
  const lines: Curve[] = [];
  for (const { name, colour, width, dash } of compartments) {
    lines.push({ x: 0, y: columns.length, colour, width, dash });
    columns.push(run.series[name] ?? columnOf([]));
  }

  const observedTimes = columns.length;
  columns.push(columnOf(settings.data?.t ?? []));
  for (const { colour, width, values } of observedSeries(locale, description, settings)) {
    lines.push({ x: observedTimes, y: columns.length, colour, width, dots: true });
    columns.push(columnOf(values));
  }

  const span = [description.time.start, lastOf(run.t) ?? 0];
  return {
    x: { ...screenTimeAxis(locale, description.time), fixed: true, include: span },
    y: { log: settings.log ?? false, include: [0] },
    columns,
    lines,
    marks: peakMarks(locale, solution, [...compartments].reverse()),
    rules: eventRules(solution),
  };
}

/** R(t), if the run has it. */
export function reproductionCurve(
  locale: Locale,
  { run, description }: Solution,
  { log = false }: CurveSettings,
): Spec | undefined {
  if (!run.reproduction) return undefined;
  return {
    x: { ...screenTimeAxis(locale, description.time), title: "" },
    y: { log, include: [0, 1] },
    columns: [run.t, run.reproduction],
    lines: [{ x: 0, y: 1, colour: THEME.ink, width: 2, name: "R(t)" }],
    rules: [{ y: 1 }],
  };
}

/** The curves with the titles and the legend that they need away from the page. */
export function runChart(locale: Locale, solution: Solution, settings: CurveSettings): ChartBlock {
  const { run, description } = solution;
  const spec = curves(locale, solution, settings);
  const countsPeople = run.outbreak?.threshold === 1;
  const entries = visibleCompartments(description, settings.hide).map((compartment) => ({
    ...compartment,
    label: labelledName(locale, compartment),
  }));

  return {
    kind: "chart",
    caption: locale.translate(COMMON.chart),
    spec: {
      ...spec,
      x: { ...spec.x, ...timeAxisOf(locale, description.time) },
      y: { ...spec.y, title: locale.translate(countsPeople ? COMMON.number : COMMON.value) },
    },
    legend: [...entries, ...observedSeries(locale, description, settings)],
  };
}

/** The same for the curve of R(t). */
export function reproductionChart(locale: Locale, solution: Solution, curve: Spec): ChartBlock {
  const { x } = runChart(locale, solution, {}).spec;
  return {
    kind: "chart",
    caption: locale.translate(COMMON.reproductionChart),
    spec: { ...curve, x, y: { ...curve.y, title: "R(t)" } },
    legend: [],
  };
}

/** Every row of a run. */
export function runTable(locale: Locale, { run, description }: Solution): TableBlock {
  const { compartments, time } = description;
  const hasDates = calendarOf(time) !== undefined;
  const head = [timeTitle(locale, time)];
  if (hasDates) head.push(locale.translate(COMMON.date));
  head.push(...compartments.map((compartment) => labelledName(locale, compartment)));

  const columns = compartments.map(({ name }) => run.series[name]);
  if (run.reproduction) {
    head.push("R(t)");
    columns.push(run.reproduction);
  }

  const rows = Array.from(run.t, (t, row) => {
    const values = columns.map((column) => column?.[row] ?? Number.NaN);
    return hasDates ? [t, isoDateAt(t, time), ...values] : [t, ...values];
  });
  return { kind: "table", caption: locale.translate(COMMON.chart), head, rows };
}

export const COURSE_HEAD = [COMMON.compartment, COMMON.peak, COMMON.peakTime, COMMON.final];

/** The peak and the final value of each compartment. */
export function courseTable(locale: Locale, { run, description }: Solution): TableBlock {
  const head = COURSE_HEAD.map((phrase) => locale.translate(phrase));
  const rows = description.compartments.map((compartment) => [
    labelledName(locale, compartment),
    ...[run.peak, run.peakTime, run.final].map((values) => values[compartment.name] ?? Number.NaN),
  ]);
  return { kind: "table", caption: locale.translate(COMMON.course), head, rows };
}
