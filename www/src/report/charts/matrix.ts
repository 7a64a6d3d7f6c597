// A large matrix as a heat map, with its first row and its first column at the origin.

import type { Locale } from "../../i18n/locale.js";
import { formatShort } from "../../i18n/numbers.js";
import type { Bar } from "../../shared/chart-spec.js";
import { lastOf } from "../../shared/lists.js";
import { rounded } from "../../shared/numbers.js";
import type { ChartBlock, LegendEntry } from "../blocks.js";
import { table } from "../blocks.js";

/** From pale to dark, so that the order survives print in grey. Zeros are left blank. */
const SHADES = [0xfdf3d8, 0xf9d88f, 0xf3ad58, 0xe07538, 0xbd432d, 0x8a2846];
/** The levels are round enough to read in a legend. */
const LEVEL_DIGITS = 2;
/** In CSS pixels. */
const HEIGHT = 420;
/** A larger matrix has cells too small to see. */
export const MOST_MAPPED_ROWS = 125;

export interface MatrixAxis {
  title: string;
  /** The name of each row, or of each column. */
  names: readonly string[];
}

/** Equal steps from the least entry to the greatest, each with the colour of what lies above it. */
function levelsOf(entries: readonly number[]): { from: number; colour: number }[] {
  const sorted = Float64Array.from(entries).sort();
  const low = sorted[0] ?? 0;
  const step = ((lastOf(sorted) ?? 0) - low) / SHADES.length;
  const levels = SHADES.map((colour, at) => ({
    from: rounded(low + at * step, LEVEL_DIGITS),
    colour,
  }));
  return levels.filter(({ from }, at) => from !== levels[at + 1]?.from);
}

/** Its cells are numbered from 1 along both axes. */
export function matrixChart(
  { language }: Locale,
  caption: string,
  values: readonly number[][],
  [rows, columns]: readonly [MatrixAxis, MatrixAxis],
): ChartBlock {
  const isDrawn = (value: number): boolean => value !== 0 && Number.isFinite(value);
  const levels = levelsOf(values.flat().filter(isDrawn));

  const bars: Bar[] = [];
  for (const [row, entries] of values.entries()) {
    for (const [column, value] of entries.entries()) {
      const level = lastOf(levels.filter(({ from }) => from <= value)) ?? levels[0];
      if (!level || !isDrawn(value)) continue;
      // Neighbours of one colour are one bar, which keeps an exported figure small.
      const previous = lastOf(bars);
      const adjoins = previous?.y[0] === row + 0.5 && previous.x[1] === column + 0.5;
      if (adjoins && previous.colour === level.colour) previous.x[1] += 1;
      else
        bars.push({
          x: [column + 0.5, column + 1.5],
          y: [row + 0.5, row + 1.5],
          colour: level.colour,
        });
    }
  }

  const axis = ({ title, names }: MatrixAxis) => ({
    title,
    include: [0.5, names.length + 0.5],
    fixed: true,
    tight: true,
  });
  const cells = values.map((entries, row) => [rows.names[row] ?? "", ...entries]);
  return {
    kind: "chart",
    caption,
    height: HEIGHT,
    spec: { x: axis(columns), y: axis(rows), columns: [], lines: [], bars },
    legend: levels.map(
      ({ from, colour }): LegendEntry => ({
        label: `≥ ${formatShort(from, language)}`,
        colour,
        shape: "area",
      }),
    ),
    data: () => table(caption, ["", ...columns.names], cells),
  };
}
