// An outcome over a grid of two parameters, with the curve on which R0 = 1.

import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { formatShort } from "../../i18n/numbers.js";
import { UNCERTAINTY } from "../../i18n/phrases/uncertainty.js";
import type { Bar, Point } from "../../shared/chart-spec.js";
import { columnOf } from "../../shared/chart-spec.js";
import type { Call } from "../../shared/job.js";
import { job } from "../../shared/job.js";
import { lastOf } from "../../shared/lists.js";
import { parameterOf, plainName } from "../../shared/names.js";
import { clamp, decadeOf } from "../../shared/numbers.js";
import type { HeatMap, Input } from "../../shared/results.js";
import type { Cell, ChartBlock, LegendEntry } from "../blocks.js";
import { heading, notices, table } from "../blocks.js";
import { channelsOf, mapChannels, THEME } from "../charts/palette.js";
import { periodicNote } from "../periodic-remarks.js";
import type { Section, Subject } from "../subject.js";
import { joinStrips } from "./heat-map-strips.js";
import { DEFAULT_MEASURE, measureName, outcomeRequest, r0Name } from "./outcome.js";

/** The cells along each side. */
const GRID_SIZE = 100;
/** From pale to dark, so that the order survives print in grey. */
const RAMP = [0xfdf3d8, 0xf7c46c, 0xe8833a, 0xc4472b, 0x8a2846];
/** The levels span this fraction of the values. The rest may be without bound. */
const SPANNED_FRACTION = 0.99;
/** The step is the finest round one that spans them in so many; rounding the ends may add two. */
const MOST_STEPS = 12;
const MOST_LEVELS = MOST_STEPS + 2;
/** In steps. It keeps a value that rounding has left just under a level on that level. */
const LEVEL_MARGIN = 1e-9;
/** In cells. Each is drawn this much too large, so that no seam shows between them. */
const OVERLAP = 0.5;
/** The cells are light in both themes, so the curve is dark in both, with a pale edge. */
const CONTOUR = { colour: 0x000000, width: 2 };
const CONTOUR_EDGE = { colour: 0xfefefe, width: 4 };

type Ends = [low: number, high: number];

function rampColour(fraction: number): number {
  const position = fraction * (RAMP.length - 1);
  const [below = 0, above = below] = RAMP.slice(Math.floor(position));
  const target = channelsOf(above);
  return mapChannels(
    below,
    (level, channel) => level + (position % 1) * ((target[channel] ?? level) - level),
  );
}

/** Round levels in rising order, each with the colour of the values from it up to the next. */
function levelsOf(values: readonly number[]): { from: number; colour: number }[] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const low = sorted[0] ?? 0;
  const high = sorted[Math.floor(SPANNED_FRACTION * sorted.length)] ?? 1;

  const unit = decadeOf((high - low) / 10 || Math.abs(high) || 1);
  const multiple = [1, 2, 5].find((digit) => digit * unit * MOST_STEPS >= high - low) ?? 10;
  const step = unit * multiple;
  const first = Math.floor(low / step + LEVEL_MARGIN);
  const count = clamp(Math.ceil(high / step) - first, 1, MOST_LEVELS);
  return Array.from({ length: count }, (_, index) => ({
    from: (first + index) * step,
    colour: rampColour(index / Math.max(1, count - 1)),
  }));
}

/** The value so many cells along an axis. */
function valueAlong([low, high]: Ends, cells: number): number {
  return low + (Math.min(cells, GRID_SIZE) / GRID_SIZE) * (high - low);
}

/** Neighbours of one colour in a row are one bar, which keeps an exported figure small. */
function cellBars({ ends: [xs, ys], values }: HeatMap, colourOf: (value: number) => number): Bar[] {
  const bars: Bar[] = [];
  for (const [index, value] of values.entries()) {
    const column = index % GRID_SIZE;
    const row = Math.floor(index / GRID_SIZE);
    const colour = colourOf(value);
    const right = valueAlong(xs, column + 1 + OVERLAP);

    const previous = lastOf(bars);
    if (column > 0 && previous?.colour === colour) {
      previous.x[1] = right;
    } else {
      const top = valueAlong(ys, row + 1 + OVERLAP);
      bars.push({ x: [valueAlong(xs, column), right], y: [valueAlong(ys, row), top], colour });
    }
  }
  return bars;
}

/** The centre of each cell, and its value. */
function cellRows({ ends: [xs, ys], values }: HeatMap): Cell[][] {
  return values.map((value, index) => [
    valueAlong(xs, (index % GRID_SIZE) + 0.5),
    valueAlong(ys, Math.floor(index / GRID_SIZE) + 0.5),
    value,
  ]);
}

function heatMapChart(
  subject: Subject,
  locale: Locale,
  { x, y }: { x: Input; y: Input },
  found: HeatMap,
): ChartBlock {
  const { translate, language } = locale;
  const { set, measure: outcome = DEFAULT_MEASURE } = subject.settings;
  const [xs, ys] = found.ends;
  const [contourXs] = found.contour;

  const levels = levelsOf(found.values);
  const colourOf = (value: number): number => {
    if (!Number.isFinite(value)) return THEME.paper;
    const level = lastOf(levels.filter(({ from }) => from <= value)) ?? levels[0];
    return level?.colour ?? THEME.paper;
  };
  const legend = levels.map(
    ({ from, colour }): LegendEntry => ({
      label: `≥ ${formatShort(from, language)}`,
      colour,
      shape: "area",
    }),
  );
  if (contourXs.length > 0)
    legend.push({ ...CONTOUR, label: `${r0Name(locale, found.period)} = 1` });

  const measure = measureName(subject, locale, outcome, found.period);
  const names = { measure, x: plainName(x.symbol), y: plainName(y.symbol) };
  const caption = translate(UNCERTAINTY.mapOf, names);
  const xTitle = labelledName(locale, x);
  const yTitle = labelledName(locale, y);
  const present: Point = [set.get(x.ascii) ?? x.value, set.get(y.ascii) ?? y.value];
  return {
    kind: "chart",
    caption,
    height: 420,
    spec: {
      x: { title: xTitle, include: xs, fixed: true, tight: true },
      y: { title: yTitle, include: ys, fixed: true, tight: true },
      columns: found.contour.map(columnOf),
      lines: [CONTOUR_EDGE, CONTOUR].map((style) => ({ x: 0, y: 1, ...style })),
      bars: cellBars(found, colourOf),
      marks: [{ at: present, colour: THEME.ink, label: translate(UNCERTAINTY.present) }],
    },
    legend,
    data: () => table(caption, [xTitle, yTitle, measure], cellRows(found)),
    parameters: { x: x.ascii, y: y.ascii },
  };
}

/** The map is shared out as so many `strips`, which can be computed at once. */
export function heatMapSection(
  subject: Subject,
  locale: Locale,
  strips: number,
): Section | undefined {
  const axes = (subject.settings.map ?? []).map(([parameter, from, to]) => ({
    parameter,
    from,
    to,
  }));
  const [across, up] = axes;
  if (!across || !up) return undefined;

  const [text, options] = outcomeRequest(subject, [across.parameter, up.parameter]);
  const grid = { ...options, x: across, y: up, size: GRID_SIZE, strips };
  const calls = Array.from(
    { length: strips },
    (_, index): Call<"heatMap"> => ["heatMap", text, { ...grid, strip: index + 1 }],
  );

  const section = job(calls, (outcomes) => {
    const title = heading(locale.translate(UNCERTAINTY.map));
    const { value: found, error } = joinStrips(outcomes) ?? {};
    const x = parameterOf(subject.model, across.parameter);
    const y = parameterOf(subject.model, up.parameter);
    if (!found || !x || !y) return [title, ...notices(locale, [error])];

    // A map may go beyond the sliders' ranges on purpose.
    const warnings = found.warnings.filter(({ code }) => code !== "out-of-range");
    return [
      title,
      ...periodicNote(locale, found.period, subject.model.time),
      ...notices(locale, warnings),
      heatMapChart(subject, locale, { x, y }, found),
    ];
  });
  return { ...section, isParallel: true };
}
