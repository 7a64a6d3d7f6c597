// Horizontal bars from zero, the first at the top.

import type { Locale } from "../../i18n/locale.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import type { Axis, Spec } from "../../shared/chart-spec.js";
import { columnOf } from "../../shared/chart-spec.js";
import type { Block } from "../blocks.js";
import { firstOf } from "../blocks.js";
import { COOL, THEME, WARM } from "./palette.js";

/** As many as fit on half a page. */
const MOST_BARS = 20;
/** In CSS pixels: each bar's row, and the axis beneath them all. */
const ROW_HEIGHT = 24;
const AXIS_HEIGHT = 70;
/** In rows: half a bar's thickness, and the room above and below the outer bars' centres. */
const HALF_THICKNESS = 0.32;
const MARGIN = 0.6;

export interface NamedValue {
  name: string;
  value: number;
  /** The ends of its whisker, if it has one. */
  interval?: [low: number, high: number];
}

/** The chart, and a note if there are too many bars for it. */
export function barChartBlocks(
  locale: Locale,
  caption: string,
  x: Axis,
  items: readonly NamedValue[],
): Block[] {
  const known = items.filter(({ value }) => Number.isFinite(value));
  const { shown, note } = firstOf(locale, known, MOST_BARS, LISTS.bars);
  // Rows are numbered from the bottom.
  const rows = shown.reverse();

  const spec: Spec = {
    x,
    y: { names: rows.map(({ name }) => name), include: [-MARGIN, rows.length - (1 - MARGIN)] },
    columns: [],
    lines: [],
    bars: rows.map(({ value }, row) => ({
      x: [0, value],
      y: [row - HALF_THICKNESS, row + HALF_THICKNESS],
      colour: value > 0 ? WARM : COOL,
    })),
    rules: [{ x: 0 }],
  };

  if (items.some(({ interval }) => interval)) {
    // The whiskers are one line, which each NaN breaks.
    const ends = rows.flatMap(({ interval: [low, high] = [null, null] }) => [low, high, null]);
    const heights = rows.flatMap((_, row) => [row, row, null]);
    spec.columns = [columnOf(ends), columnOf(heights)];
    spec.lines = [{ x: 0, y: 1, colour: THEME.ink, width: 2 }];
  }

  const height = AXIS_HEIGHT + ROW_HEIGHT * rows.length;
  return [{ kind: "chart", caption, height, spec, legend: [] }, ...note];
}
