// One compartment across several runs, and a table of their outcomes.

import type { Diagnostic, SimulateOptions, Simulation } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { COMPARISON } from "../../i18n/phrases/comparison.js";
import { timeAxisOf } from "../../i18n/time.js";
import type { Call } from "../../shared/job.js";
import { job } from "../../shared/job.js";
import { lastOf } from "../../shared/lists.js";
import { plainName } from "../../shared/names.js";
import type { ComparedRun, Input } from "../../shared/results.js";
import type { Block, Cell, ChartBlock } from "../blocks.js";
import { faultOf, heading, notice, notices, paragraph, table } from "../blocks.js";
import { lineChart } from "../charts/lines.js";
import type { Style, StyledInput } from "../charts/palette.js";
import { runStyle } from "../charts/palette.js";
import { withTotals } from "../groups/totals.js";
import { decidingR0, periodicRunsNote } from "../periodic-remarks.js";
import { outbreakLevel } from "../remarks.js";
import type { Section, Subject } from "../subject.js";
import { shownCompartment } from "../subject.js";
import { scenarioRuns, valueLists, valueRunCount, valueRuns } from "./compared-runs.js";
import { solverSection } from "./solvers.js";

/** A grid of six values by six, and the baseline. */
const MOST_RUNS = 37;
const MOST_PANELS_ACROSS = 4;
const USUAL_PANELS_ACROSS = 3;
const PANEL_HEIGHT = 190;

interface Finished {
  name: string;
  style: Style;
  run: Simulation;
  r0: number;
  isPeriodic: boolean;
  infections: number;
  averted: number;
  isBaseline: boolean;
}

function charts(
  { model, settings }: Subject,
  locale: Locale,
  compartment: StyledInput,
  runs: readonly Finished[],
  panelsAcross: number,
): Block {
  // Panels share their scale, so that they can be compared by eye.
  const top = Math.max(...runs.map(({ run }) => run.peak[compartment.name] ?? 0));
  const title = labelledName(locale, compartment);
  const axes = {
    x: timeAxisOf(locale, model.time),
    y: { title, log: settings.log, include: [0, top] },
  };
  const chartOf = (caption: string, some: readonly Finished[]): ChartBlock => {
    const lines = some.map(({ name, style, run }) => ({
      label: name,
      x: run.t,
      y: run.series[compartment.name] ?? [],
      style,
    }));
    const chart = lineChart(caption, axes, lines);
    return some.length > 1 ? chart : { ...chart, legend: [] };
  };
  if (!settings.panels) return chartOf(locale.translate(COMPARISON.overlay, { name: title }), runs);

  // The baseline has no place in a grid of values.
  const inGrid = runs.filter(({ isBaseline }) => !(isBaseline && settings.compare === "values"));
  const panels = inGrid.map((one) => {
    const style = { ...one.style, colour: compartment.colour, dash: [] };
    return { ...chartOf(one.name, [{ ...one, style }]), height: PANEL_HEIGHT };
  });
  return { kind: "panels", charts: panels, columns: panelsAcross };
}

function outbreakEnd({ translate }: Locale, { outbreak, t }: Simulation): Cell {
  if (typeof outbreak?.end === "number") return outbreak.end;
  if (outbreak?.began) return translate(COMPARISON.notEnded, { time: lastOf(t) ?? 0 });
  return translate(COMPARISON.noOutbreak);
}

function outcomeBlocks(locale: Locale, compartment: Input, runs: readonly Finished[]): Block[] {
  const { translate } = locale;
  const name = plainName(compartment.symbol);
  const head = [
    translate(COMPARISON.run),
    "R₀",
    translate(COMPARISON.peakOf, { name }),
    translate(COMMON.peakTime),
    translate(COMPARISON.infections),
    translate(COMPARISON.averted),
    translate(COMPARISON.ends),
  ];
  const rows = runs.map((one) => [
    one.name,
    one.r0,
    one.run.peak[compartment.name] ?? 0,
    one.run.peakTime[compartment.name] ?? 0,
    one.infections,
    one.averted,
    outbreakEnd(locale, one.run),
  ]);

  const level = outbreakLevel(locale, runs[0]?.run.outbreak?.threshold ?? 1);
  return [
    table(translate(COMPARISON.outcomes), head, rows),
    paragraph(translate(COMPARISON.rule, { name, level })),
    ...periodicRunsNote(locale, runs),
  ];
}

/** The error of a run, or its warnings about a moment. The others are the same for every run. */
function faultsOf({ run, failure }: ComparedRun): Diagnostic[] {
  return failure ? [failure] : (run?.warnings ?? []).filter(({ args }) => "time" in args);
}

function panelsAcrossOf(subject: Subject): number {
  const [, second] = subject.settings.compare === "values" ? valueLists(subject) : [];
  if (!second) return USUAL_PANELS_ACROSS;
  const [, values] = second;
  return Math.min(MOST_PANELS_ACROSS, values.length);
}

export function comparisonSection(subject: Subject, locale: Locale): Section | undefined {
  const { compare, method, step, until } = subject.settings;
  const compartment = shownCompartment(subject);
  if (!compartment) return undefined;
  if (compare === "solvers") return solverSection(subject, locale, compartment);

  const title = heading(locale.translate(COMPARISON.heading));
  const count =
    compare === "values" ? valueRunCount(subject) : scenarioRuns(subject, locale).length;
  if (count > MOST_RUNS) {
    const tooMany = locale.translate(COMPARISON.tooMany, { count, limit: MOST_RUNS });
    return job([], () => [title, notice(tooMany)]);
  }

  const runs = compare === "values" ? valueRuns(subject, locale) : scenarioRuns(subject, locale);
  const requests = runs.map(({ request: [text, values] }): [string, SimulateOptions] => [
    text,
    { ...values, method, step, until },
  ]);
  const r0Calls = runs.map(({ request }): Call<"r0"> => ["r0", ...request]);

  return job([["compareRuns", requests, compartment.name], ...r0Calls], ([compared, ...r0s]) => {
    if (!compared.value) return [title, ...notices(locale, [compared.error])];

    const remarks: Block[] = [];
    const finished: Finished[] = [];
    for (const [index, outcome] of compared.value.entries()) {
      const name = runs[index]?.name ?? "";
      for (const fault of faultsOf(outcome)) remarks.push(faultOf(locale, name, fault));

      const { infections, averted } = outcome;
      const run = outcome.run && withTotals(outcome.run, [compartment]);
      const found = r0s[index]?.value;
      const r0 = found ? decidingR0(found) : Number.NaN;
      const isPeriodic = Boolean(found?.periodic);
      const style = runStyle(index);
      if (run)
        finished.push({
          name,
          style,
          run,
          r0,
          isPeriodic,
          infections,
          averted,
          isBaseline: index === 0,
        });
    }
    return [
      title,
      ...remarks,
      charts(subject, locale, compartment, finished, panelsAcrossOf(subject)),
      ...outcomeBlocks(locale, compartment, finished),
    ];
  });
}
