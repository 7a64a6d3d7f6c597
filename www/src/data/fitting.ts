// The model against the data, at its present values or at the fitted ones.

import type { Errors, Fit, FitOptions } from "#library/data-types.js";
import { GAIN, THEME } from "../chart/palette.js";
import {
  type Block,
  type Cell,
  type ChartBlock,
  heading,
  notices,
  paragraph,
} from "../document/blocks.js";
import { inputsOf } from "../explore/choices.js";
import { COMMON } from "../i18n/phrases/common.js";
import { DATA } from "../i18n/phrases/data.js";
import { timeAxisOf } from "../i18n/time.js";
import { builtIn } from "../shared/built-in.js";
import type { Description } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { data } from "../state/data.js";
import { label, locale, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import type { Data } from "../state/state.js";
import { state } from "../state/store.js";

/** The MAPE up to which each grade runs, after Akbar (2022). */
const GRADES = [
  [10, "grade0"],
  [20, "grade1"],
  [40, "grade2"],
  [50, "grade3"],
  [Infinity, "grade4"],
] as const;

export function freeInputs(): readonly string[] {
  return state.value.free ?? builtIn(state.value.model)?.free ?? [];
}

export function fitRequest({ t, series }: Data, free: readonly string[]): [string, FitOptions] {
  const [[text, values], { loss, first, last, holdout }] = [request.value, state.value];
  const observed = Object.fromEntries(
    series.map(({ formula, values: column }) => [formula, column]),
  );
  return [
    text,
    {
      ...values,
      t,
      observed,
      free,
      from: first,
      to: last,
      ...(free.length > 0 && { loss, holdout }),
    },
  ];
}

function charts(
  { time }: Description,
  { t }: Data,
  { name, formula, values }: Data["series"][number],
  fit: Fit,
  hasBand: boolean,
): ChartBlock[] {
  const [curve, fitted = []] = [fit.curves[formula], fit.fitted[formula]];
  const array = (column: readonly (number | null)[] = []): Float64Array =>
    Float64Array.from(column, (value) => value ?? Number.NaN);
  const dots = { x: 0, y: 1, colour: THEME.ink, width: t.length > 100 ? 1.8 : 3, dots: true };
  const [x, { first, last }] = [
    { ...timeAxisOf(locale.value, time), include: [time.start] },
    state.value,
  ];
  const rules = [first, last].flatMap((edge) => (edge === undefined ? [] : [{ x: edge }]));
  const rows = t.map((when, at) => [when, values[at] ?? Number.NaN, fitted[at] ?? Number.NaN]);
  // The band is left out of the scale, since an undetermined value makes it endless.
  const heights = [...(curve?.value ?? []), ...values].filter((value): value is number =>
    Number.isFinite(value),
  );
  const [low, high] = [
    heights.reduce((a, b) => Math.min(a, b), Infinity),
    heights.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const margin = 0.08 * (high - low) || 1;
  const include = [low >= 0 && low < 0.5 * high ? 0 : low - margin, high + margin];
  const main: ChartBlock = {
    kind: "chart",
    caption: `${label(name)}: ${formula}`,
    height: 280,
    spec: {
      x,
      y: { title: label(name), include, fixed: true },
      columns: [t, values, curve?.t, curve?.value, curve?.low, curve?.high].map(array),
      lines: [{ x: 2, y: 3, colour: GAIN, width: 2.5 }, dots],
      bands: hasBand ? [{ x: 2, low: 4, high: 5, colour: GAIN, opacity: 0.22 }] : [],
      rules,
    },
    legend: [
      { label: translate(DATA.observed), colour: THEME.ink, shape: "dot" },
      { label: translate(DATA.modelled), colour: GAIN, width: 2.5 },
      ...(hasBand
        ? [{ label: translate(DATA.band), colour: 0xf4d7c9, shape: "area" as const }]
        : []),
    ],
    data: async () => ({
      kind: "table",
      caption: label(name),
      head: ["t", translate(DATA.observed), translate(DATA.modelled)],
      rows,
    }),
  };
  const residuals = values.map((value, at) => (value ?? Number.NaN) - (fitted[at] ?? Number.NaN));
  const spec = {
    x,
    y: { title: translate(DATA.residual), include: [0] },
    columns: [t, residuals].map(array),
    lines: [dots],
    rules: [{ y: 0 }],
  };
  return [
    main,
    {
      kind: "chart",
      caption: translate(DATA.residuals, { name: label(name) }),
      height: 170,
      spec,
      legend: [],
    },
  ];
}

function errorTable({ series }: Data, fit: Fit): Block {
  const row =
    (errors: Errors, remark: string) =>
    ({ name, formula }: Data["series"][number]): Cell[] => {
      const [mape, mae, rmse, zeros] = [errors.mape, errors.mae, errors.rmse, errors.zeros].map(
        (measure) => measure[formula] ?? Number.NaN,
      );
      const grade = GRADES.find(([most]) => (mape ?? 0) <= most)?.[1];
      return [
        label(name) + remark,
        mape ?? 0,
        grade ? translate(DATA[grade]) : "",
        mae ?? 0,
        rmse ?? 0,
        zeros ?? 0,
      ];
    };
  const rows = [
    ...series.map(row(fit, "")),
    ...(fit.heldOut ? series.map(row(fit.heldOut, ` (${translate(DATA.heldOut)})`)) : []),
  ];
  return {
    kind: "table",
    caption: translate(DATA.errors),
    head: [
      translate(COMMON.series),
      "MAPE (%)",
      translate(DATA.grade),
      "MAE",
      "RMSE",
      translate(DATA.zeros),
    ],
    rows,
  };
}

function estimates(model: Description, fit: Fit): Block[] {
  const inputs = inputsOf(model);
  const rows = Object.entries(fit.parameters).map(([key, value]): Cell[] => [
    inputs.find((one) => one.key === key)?.shown ?? key,
    value,
    fit.standardErrors[key] ?? Number.NaN,
    ...(fit.intervals[key] ?? []),
  ]);
  if (fit.r0) rows.push(["R₀", fit.r0.value, "", ...fit.r0.interval]);
  const { loss = "least-squares" } = state.value;
  const summary = [
    translate(DATA[loss === "least-squares" ? "squares" : "likelihood"], {
      name: translate(DATA[loss]),
      loss: fit.loss,
      aic: fit.aic,
    }),
  ];
  if (fit.dispersion !== null) summary.push(translate(DATA.dispersion, { value: fit.dispersion }));
  const head = [
    translate(COMMON.parameter),
    translate(DATA.estimate),
    translate(DATA.standardError),
    translate(DATA.low),
    translate(DATA.high),
  ];
  return [
    { kind: "table", caption: translate(DATA.estimates), head, rows },
    paragraph([summary.join(" ")], [translate(DATA.independent)]),
  ];
}

export function blocksOf(model: Description, observations: Data, fit: Fit): Block[] {
  const isFitted = Object.keys(fit.parameters).length > 0;
  return [
    ...notices(fit.warnings.filter(({ line }) => line === undefined)),
    ...(isFitted ? estimates(model, fit) : []),
    errorTable(observations, fit),
    ...observations.series.flatMap((series) => charts(model, observations, series, fit, isFitted)),
  ];
}

/** The fit if one has been asked for, and otherwise the comparison at the present values. */
export function fitting(model: Description, isFitted = state.value.fit): Job<Block[]> | undefined {
  const observations = data.value;
  if (!observations) return undefined;
  return job(
    [["fit", ...fitRequest(observations, isFitted ? freeInputs() : [])]],
    ([{ value: fit, error }]) => [
      heading([translate(isFitted ? DATA.fit : DATA.against)]),
      ...(fit ? blocksOf(model, observations, fit) : notices([error])),
    ],
  );
}
