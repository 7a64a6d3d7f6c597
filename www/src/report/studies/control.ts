// The optimal controls and what they do, and the cost-effectiveness of their combinations.

import type { ControlOptions, OptimalControl } from "#library/control-types.js";
import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { CONTROL } from "../../i18n/phrases/control.js";
import { timeAxisOf } from "../../i18n/time.js";
import { job } from "../../shared/job.js";
import { plainName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Description, Strategy } from "../../shared/results.js";
import type { Block, Cell, ChartBlock } from "../blocks.js";
import { faultOf, heading, notices, paragraph, table, translated } from "../blocks.js";
import type { LabelledCurve } from "../charts/lines.js";
import { lineChart } from "../charts/lines.js";
import { styled, THEME } from "../charts/palette.js";
import { seriesOf } from "../groups/totals.js";
import type { Section, Subject } from "../subject.js";
import { shownCompartment } from "../subject.js";

const CHART_HEIGHT = 280;
const CONTROLLED_WIDTH = 2.5;
const UNCONTROLLED = { colour: THEME.muted, dash: [6, 4], width: 1.8 };

function controlRequest({ text, settings }: Subject): [string, ControlOptions] {
  const [fullText, values] = requestOf(text, settings);
  return [fullText, { ...values, until: settings.until }];
}

function controlCharts(subject: Subject, locale: Locale, optimum: OptimalControl): ChartBlock[] {
  const { translate } = locale;
  const { model } = subject;
  const chartOf = (caption: string, title: string, lines: LabelledCurve[]): ChartBlock => {
    const axes = { x: timeAxisOf(locale, model.time), y: { title, include: [0] } };
    return { ...lineChart(caption, axes, lines), height: CHART_HEIGHT };
  };

  // Each control has a look of its own, even within a family.
  const used = model.parameters.filter(({ name }) => model.controls.includes(name));
  const controls = styled(used.map((control) => ({ ...control, family: null })));
  const controlLines = controls.map((control) => ({
    label: labelledName(locale, control),
    x: optimum.t,
    y: optimum.controls[control.name] ?? [],
    style: { colour: control.colour, dash: control.dash, width: CONTROLLED_WIDTH },
  }));
  const charts = [chartOf(translate(CONTROL.controls), translate(CONTROL.control), controlLines)];

  const compartment = shownCompartment(subject);
  if (compartment) {
    const name = labelledName(locale, compartment);
    const uncontrolled = {
      label: translate(CONTROL.without),
      x: optimum.t,
      y: seriesOf(compartment, optimum.baseline),
      style: UNCONTROLLED,
    };
    const controlled = {
      label: translate(CONTROL.with),
      x: optimum.t,
      y: seriesOf(compartment, optimum.series),
      style: { colour: compartment.colour, width: CONTROLLED_WIDTH },
    };
    charts.push(chartOf(translate(CONTROL.effect, { name }), name, [uncontrolled, controlled]));
  }
  return charts;
}

function costParagraph({ translate, number }: Locale, optimum: OptimalControl): Block {
  const { cost, baselineCost, averted, baselineInfections } = optimum;
  const costs = { cost: number(cost, 6), baseline: number(baselineCost, 6) };
  const sentences = [translate(CONTROL.costs, costs)];
  if (averted > 0) {
    sentences.push(translate(CONTROL.averts, { averted, infections: baselineInfections }));
  }
  return paragraph(...sentences);
}

export function optimalControlSection(subject: Subject, locale: Locale): Section | undefined {
  if (subject.model.controls.length === 0) return undefined;

  return job([["optimalControl", ...controlRequest(subject)]], ([{ value: optimum, error }]) => {
    const title = heading(locale.translate(CONTROL.best));
    if (!optimum) return [title, ...notices(locale, [error])];

    const convergence = { count: optimum.iterations, residual: locale.number(optimum.residual, 2) };
    return [
      title,
      ...notices(locale, optimum.warnings),
      costParagraph(locale, optimum),
      ...controlCharts(subject, locale, optimum),
      paragraph(locale.translate(CONTROL.holds, convergence)),
    ];
  });
}

function strategyName({ parameters }: Description, { controls }: Strategy): string {
  const used = parameters.filter(({ name }) => controls.includes(name));
  return used.map(({ symbol }) => plainName(symbol)).join(" + ");
}

export function strategiesSection(subject: Subject, locale: Locale): Section | undefined {
  const { translate } = locale;
  if (subject.model.controls.length < 2) return undefined;

  return job(
    [["strategies", ...controlRequest(subject)]],
    ([{ value: strategies = [], error }]) => {
      const failures: Block[] = [];
      const rows: Cell[][] = [];
      for (const strategy of strategies) {
        const name = strategyName(subject.model, strategy);
        const { cost, spent, averted, ratio, failure } = strategy;
        if (failure) failures.push(faultOf(locale, name, failure));
        else rows.push([name, cost, spent, averted, ratio ?? translate(CONTROL.dominated)]);
      }

      const head = translated(locale, [CONTROL.used, CONTROL.cost, CONTROL.spent, CONTROL.averted]);
      return [
        heading(translate(CONTROL.strategies)),
        ...notices(locale, [error]),
        ...failures,
        table(translate(CONTROL.effectiveness), [...head, "ICER"], rows),
        paragraph(translate(CONTROL.ratio)),
      ];
    },
  );
}
