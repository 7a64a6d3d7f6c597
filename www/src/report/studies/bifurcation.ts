// The equilibria against a parameter, or against R0.

import type { Bifurcation, SpecialPoint } from "#library/study-types.js";
import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { EXPLORE } from "../../i18n/phrases/explore.js";
import { PERIODIC } from "../../i18n/phrases/periodic.js";
import type { Mark } from "../../shared/chart-spec.js";
import { job } from "../../shared/job.js";
import { plainName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Input, ShownInput } from "../../shared/results.js";
import type { Block, ChartBlock } from "../blocks.js";
import { heading, notice, notices, paragraph, sentence, table } from "../blocks.js";
import { lineChart } from "../charts/lines.js";
import { COOL, THEME, WARM } from "../charts/palette.js";
import * as math from "../formula.js";
import { amountOf, seriesOf } from "../groups/totals.js";
import { isAboutRepeating, isAboutWhatR0LeavesOut } from "../periodic-remarks.js";
import type { Section, Subject } from "../subject.js";
import { intervalRequest, shownCompartment, variedParameter } from "../subject.js";
import { criticalDelays } from "./critical-delay.js";

const UNSTABLE_DASH = [7, 5];
/** The warnings that are about the diagram itself. The others are said elsewhere. */
const OWN_WARNINGS = ["branch-stops", "search-incomplete", "no-conserved-total"];

interface Axes {
  parameter: Input;
  compartment: ShownInput;
  isAgainstR0: boolean;
  /** What R0 is called. */
  r0Name: string;
}

function diagramChart(locale: Locale, axes: Axes, found: Bifurcation): ChartBlock {
  const { translate, number } = locale;
  const { parameter, compartment, isAgainstR0, r0Name } = axes;

  const branches = found.branches.map(({ kind, stable, ...branch }) => ({
    label: `${translate(COMMON[kind])}, ${translate(stable ? COMMON.stable : COMMON.unstable)}`,
    x: isAgainstR0 ? branch.r0 : branch.parameter,
    y: seriesOf(compartment, branch.state),
    style: {
      colour: kind === "endemic" ? WARM : COOL,
      dash: stable ? [] : UNSTABLE_DASH,
      width: kind === "endemic" ? 2 : 3,
    },
  }));
  const marks = found.points.map((point): Mark => {
    const x = isAgainstR0 ? point.r0 : point.parameter;
    const label = `${translate(EXPLORE[point.kind])} ${number(x)}`;
    return { at: [x, amountOf(compartment, point.state)], colour: THEME.ink, label };
  });

  const name = isAgainstR0 ? r0Name : plainName(parameter.symbol);
  const x = isAgainstR0
    ? { title: r0Name, tight: true }
    : { title: labelledName(locale, parameter), tight: true, include: [found.from, found.to] };
  const y = { title: labelledName(locale, compartment), include: [0] };
  const chart = lineChart(translate(EXPLORE.branches, { name }), { x, y }, branches);

  // Branches of one kind and stability share an entry.
  const entries = new Map(chart.legend.map((entry) => [entry.label, entry]));
  return { ...chart, spec: { ...chart.spec, marks }, legend: [...entries.values()] };
}

function pointTable({ translate }: Locale, axes: Axes, points: readonly SpecialPoint[]): Block {
  const { parameter, compartment } = axes;
  const head = [
    translate(EXPLORE.kind),
    plainName(parameter.symbol),
    axes.r0Name,
    plainName(compartment.symbol),
  ];
  const rows = points.map((point) => [
    translate(EXPLORE[point.kind]),
    point.parameter,
    point.r0,
    amountOf(compartment, point.state),
  ]);
  return table(translate(EXPLORE.points), head, rows);
}

function summary(locale: Locale, found: Bifurcation, parameter: Input): Block {
  const { points, isDelay } = found;
  if (points.length === 0) return paragraph(locale.translate(EXPLORE.noPoints));
  const directions = new Set(points.flatMap(({ direction }) => direction ?? []));
  const gaps = { R0: math.R0, R0IsOne: math.R0_IS_ONE };
  return paragraph(
    ...(isDelay ? criticalDelays(locale, found, plainName(parameter.symbol)) : []),
    ...[...directions].map((one) => sentence(locale, EXPLORE[one], gaps)),
  );
}

export function bifurcationSection(subject: Subject, locale: Locale): Section | undefined {
  const parameter = variedParameter(subject);
  const compartment = shownCompartment(subject);
  if (!parameter || !compartment) return undefined;

  const isAgainstR0 = subject.settings.byr0 ?? false;
  return job(
    [
      ["bifurcation", ...intervalRequest(subject, parameter)],
      ["r0", ...requestOf(subject.text, subject.settings)],
    ],
    ([{ value: found, error }, { value: r0 }]) => {
      const title = heading(locale.translate(EXPLORE.bifurcation));
      if (!found) return [title, ...notices(locale, [error])];

      const r0Name = r0?.periodic ? locale.translate(PERIODIC.frozenName) : "R₀";
      const axes = { parameter, compartment, isAgainstR0, r0Name };
      const warnings = found.warnings
        .filter((warning) => OWN_WARNINGS.includes(warning.code) || isAboutWhatR0LeavesOut(warning))
        .filter((warning) => !(r0?.periodic && isAboutRepeating(warning)));
      const blocks = [
        title,
        r0?.periodic
          ? notice(locale.translate(PERIODIC.frozenBranches))
          : summary(locale, found, parameter),
        ...notices(locale, warnings),
        diagramChart(locale, axes, found),
      ];
      if (found.points.length > 0) blocks.push(pointTable(locale, axes, found.points));
      return blocks;
    },
  );
}
