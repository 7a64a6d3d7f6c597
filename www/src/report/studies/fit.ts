// The model against the data, at its present values or at the fitted ones.

import type { Errors, Fit, FitOptions } from "#library/data-types.js";
import type { Locale } from "../../i18n/locale.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { DATA } from "../../i18n/phrases/data.js";
import { PERIODIC } from "../../i18n/phrases/periodic.js";
import { timeAxisOf } from "../../i18n/time.js";
import { columnOf } from "../../shared/chart-spec.js";
import { job } from "../../shared/job.js";
import { inputName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Data, DataSeries } from "../../shared/settings.js";
import type { Block, Cell, ChartBlock, TableBlock } from "../blocks.js";
import { heading, notices, paragraph, table, translated } from "../blocks.js";
import { THEME, WARM } from "../charts/palette.js";
import type { Section, Subject } from "../subject.js";

/** With more observations than this, their dots are smaller. */
const MANY_OBSERVATIONS = 100;
/** The room above and below the data, as a fraction of their range. */
const AXIS_MARGIN = 0.08;
const BAND_OPACITY = 0.22;
/** The band as it looks on white. */
const BAND_COLOUR = 0xf4d7c9;

/** The arguments of a fit that estimates the `free` values. With none, it only compares. */
export function fitRequest(
  { text, settings }: Subject,
  { t, series }: Data,
  free: readonly string[],
): [string, FitOptions] {
  const [fullText, values] = requestOf(text, settings);
  const { loss, first, last, holdout } = settings;
  const observed = Object.fromEntries(series.map((one) => [one.formula, one.values]));
  const options = { ...values, t, observed, free, from: first, to: last };
  return [fullText, free.length > 0 ? { ...options, loss, holdout } : options];
}

function isFitted({ parameters }: Fit): boolean {
  return Object.keys(parameters).length > 0;
}

/** The ends of an axis that holds these values. It starts at zero if they come near it. */
function axisEnds(values: readonly (number | null)[]): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value === null || !Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }

  const margin = AXIS_MARGIN * (high - low) || 1;
  const isNearZero = low >= 0 && low < high / 2;
  return [isNearZero ? 0 : low - margin, high + margin];
}

/** A series beside the model's curve, and its residuals. */
function seriesCharts(
  { model, settings }: Subject,
  locale: Locale,
  { t, formula, name, values }: DataSeries & { t: number[] },
  fit: Fit,
): ChartBlock[] {
  const { translate } = locale;
  const title = locale.label(name);
  const { t: times = [], value: curve = [], low = [], high = [] } = fit.curves[formula] ?? {};
  const x = { ...timeAxisOf(locale, model.time), include: [model.time.start] };
  const dotSize = t.length > MANY_OBSERVATIONS ? 1.8 : 3;
  const dots = { x: 0, y: 1, colour: THEME.ink, width: dotSize, dots: true };
  const window = [settings.first, settings.last].filter((edge) => edge !== undefined);

  const data = (): TableBlock => {
    const fitted = fit.fitted[formula] ?? [];
    const rows = t.map((when, row) => [when, values[row] ?? Number.NaN, fitted[row] ?? Number.NaN]);
    return table(title, ["t", translate(DATA.observed), translate(DATA.modelled)], rows);
  };
  const comparison: ChartBlock = {
    kind: "chart",
    caption: `${title}: ${formula}`,
    height: 280,
    spec: {
      x,
      // The band is left out of the scale, since an undetermined value makes it endless.
      y: { title, include: axisEnds([...curve, ...values]), fixed: true },
      columns: [t, values, times, curve, low, high].map(columnOf),
      lines: [{ x: 2, y: 3, colour: WARM, width: 2.5 }, dots],
      rules: window.map((edge) => ({ x: edge })),
    },
    legend: [
      { label: translate(DATA.observed), colour: THEME.ink, shape: "dot" },
      { label: translate(DATA.modelled), colour: WARM, width: 2.5 },
    ],
    data,
  };
  if (isFitted(fit)) {
    comparison.spec.bands = [{ x: 2, low: 4, high: 5, colour: WARM, opacity: BAND_OPACITY }];
    comparison.legend.push({ label: translate(DATA.band), colour: BAND_COLOUR, shape: "area" });
  }

  const residuals: ChartBlock = {
    kind: "chart",
    caption: translate(DATA.residuals, { name: title }),
    height: 170,
    spec: {
      x,
      y: { title: translate(DATA.residual), include: [0] },
      columns: [columnOf(t), columnOf(fit.residuals[formula] ?? [])],
      lines: [dots],
      rules: [{ y: 0 }],
    },
    legend: [],
  };
  return [comparison, residuals];
}

function errorTable({ translate, label }: Locale, { series }: Data, fit: Fit): Block {
  const rowsOf = (errors: Errors, remark: string): Cell[][] =>
    series.map(({ name, formula }) => {
      const grade = errors.grade[formula];
      return [
        label(name) + remark,
        errors.mape[formula] ?? Number.NaN,
        grade ? translate(DATA[grade]) : "",
        errors.mae[formula] ?? Number.NaN,
        errors.rmse[formula] ?? Number.NaN,
        errors.zeros[formula] ?? Number.NaN,
      ];
    });

  const rows = rowsOf(fit, "");
  if (fit.heldOut) rows.push(...rowsOf(fit.heldOut, ` (${translate(DATA.heldOut)})`));
  const head = [
    translate(COMMON.series),
    "MAPE (%)",
    translate(DATA.grade),
    "MAE",
    "RMSE",
    translate(DATA.zeros),
  ];
  return table(translate(DATA.errors), head, rows);
}

function estimateBlocks({ model, settings }: Subject, locale: Locale, fit: Fit): Block[] {
  const { translate } = locale;
  const head = [COMMON.parameter, DATA.estimate, DATA.standardError, DATA.low, DATA.high];
  const rows = Object.entries(fit.parameters).map(([key, value]): Cell[] => [
    inputName(model, key),
    value,
    fit.standardErrors[key] ?? Number.NaN,
    ...(fit.intervals[key] ?? []),
  ]);
  const r0 = fit.periodicR0 ?? fit.r0;
  if (r0)
    rows.push([fit.periodicR0 ? translate(PERIODIC.name) : "R₀", r0.value, "", ...r0.interval]);

  const { loss = "least-squares" } = settings;
  const gaps = { name: translate(DATA[loss]), loss: fit.loss, aic: fit.aic };
  const sentences = [translate(loss === "least-squares" ? DATA.squares : DATA.likelihood, gaps)];
  if (fit.dispersion !== null)
    sentences.push(translate(DATA.dispersion, { value: fit.dispersion }));
  return [
    table(translate(DATA.estimates), translated(locale, head), rows),
    paragraph(...sentences, translate(DATA.independent)),
  ];
}

export function fitBlocks(subject: Subject, locale: Locale, data: Data, fit: Fit): Block[] {
  // A warning about a line of the model is shown beside the main chart.
  const warnings = fit.warnings.filter(({ line }) => line === undefined);
  return [
    ...notices(locale, warnings),
    ...(isFitted(fit) ? estimateBlocks(subject, locale, fit) : []),
    errorTable(locale, data, fit),
    ...data.series.flatMap((series) =>
      seriesCharts(subject, locale, { ...series, t: data.t }, fit),
    ),
  ];
}

/** The fit if one has been asked for, and otherwise the comparison at the present values. */
export function fitSection(subject: Subject, locale: Locale): Section | undefined {
  const { data, fit: isAsked, free = [] } = subject.settings;
  if (!data) return undefined;

  const request = fitRequest(subject, data, isAsked ? free : []);
  return job([["fit", ...request]], ([{ value: fit, error }]) => [
    heading(locale.translate(isAsked ? DATA.fit : DATA.against)),
    ...(fit ? fitBlocks(subject, locale, data, fit) : notices(locale, [error])),
  ]);
}
