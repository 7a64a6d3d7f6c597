import { channels, THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, type ChartBlock, heading, notices } from "../document/blocks.js";
import { POOL_SIZE } from "../engine/worker-pool.js";
import { formatShort } from "../i18n/numbers.js";
import { UNCERTAINTY } from "../i18n/phrases/uncertainty.js";
import type { Description, HeatMap } from "../shared/calls.js";
import type { Spec } from "../shared/chart-spec.js";
import type { Call, Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { lastOf } from "../shared/lists.js";
import { language, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { measureName, question } from "./question.js";
import { joined } from "./strips.js";

const SIZE = 100;
/** From pale to dark, so that the order survives print in grey. */
const RAMP = [0xfdf3d8, 0xf7c46c, 0xe8833a, 0xc4472b, 0x8a2846];

function ramp(share: number): number {
  const place = share * (RAMP.length - 1);
  const [a = 0, b = a] = RAMP.slice(Math.floor(place));
  return channels(a, (level, shift) => level + (place % 1) * (((b >> shift) & 255) - level));
}

/** Round levels that span all but the top hundredth of the values, which may be without bound. */
function levelsOf(values: number[]): number[] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const [low = 0, high = 1] = [sorted[0], sorted[Math.floor(0.99 * sorted.length)]];
  const unit = 10 ** Math.floor(Math.log10((high - low) / 10 || Math.abs(high) || 1));
  const step = unit * ([1, 2, 5].find((digit) => digit * unit * 12 >= high - low) ?? 10);
  const first = Math.floor(low / step + 1e-9);
  return Array.from(
    { length: Math.min(14, Math.max(1, Math.ceil(high / step) - first)) },
    (_, at) => (first + at) * step,
  );
}

/** Each run of cells of one level as one bar, a little too large so that no seam shows between them. */
function barsOf(
  { ends: [xs, ys], values }: HeatMap,
  colourOf: (value: number) => number,
): NonNullable<Spec["bars"]> {
  const at = ([low, high]: [number, number], cell: number): number =>
    low + (Math.min(cell, SIZE) / SIZE) * (high - low);
  const bars: NonNullable<Spec["bars"]> = [];
  for (const [index, value] of values.entries()) {
    const [column, row, colour, last] = [
      index % SIZE,
      Math.floor(index / SIZE),
      colourOf(value),
      lastOf(bars),
    ];
    if (last && column > 0 && last.colour === colour) last.x[1] = at(xs, column + 1.5);
    else
      bars.push({
        x: [at(xs, column), at(xs, column + 1.5)],
        y: [at(ys, row), at(ys, row + 1.5)],
        colour,
      });
  }
  return bars;
}

export function heatMap(model: Description): Job<Block[]> | undefined {
  const [across, up] = (state.value.map ?? []).map(([parameter, from, to]) => ({
    parameter,
    from,
    to,
  }));
  if (!across || !up) return undefined;
  const options = {
    ...question(model, [across.parameter, up.parameter]),
    x: across,
    y: up,
    size: SIZE,
  };
  const calls = Array.from(
    { length: POOL_SIZE },
    (_, at): Call<"heatMap"> => [
      "heatMap",
      request.value[0],
      { ...options, strip: at + 1, strips: POOL_SIZE },
    ],
  );
  const whole = job(calls, (strips) => {
    const { value: found, error } = joined(strips) ?? {};
    const [x, y] = [across, up].map(({ parameter }) =>
      model.parameters.find(({ ascii }) => ascii === parameter),
    );
    if (!found || !x || !y) return [heading([translate(UNCERTAINTY.map)]), ...notices([error])];
    const [levels, [xs, ys], measure] = [
      levelsOf(found.values),
      found.ends,
      measureName(model, options.outcome),
    ];
    const colourAt = (level: number): number => ramp(level / Math.max(1, levels.length - 1));
    const colourOf = (value: number): number =>
      Number.isFinite(value)
        ? colourAt(Math.max(0, levels.map((level) => level <= value).lastIndexOf(true)))
        : THEME.paper;
    const middle = ([low, high]: [number, number], cell: number): number =>
      low + ((cell + 0.5) / SIZE) * (high - low);
    const caption = translate(UNCERTAINTY.mapOf, {
      measure,
      x: plainName(x.symbol),
      y: plainName(y.symbol),
    });
    const [contour, now] = [{ colour: 0, width: 2 }, state.value.set];
    const chart: ChartBlock = {
      kind: "chart",
      caption,
      height: 420,
      spec: {
        x: { title: titled(x), include: xs, fixed: true, tight: true },
        y: { title: titled(y), include: ys, fixed: true, tight: true },
        columns: found.contour.map((column) => Float64Array.from(column)),
        // The cells are light in both themes, so the curve is dark in both, with a pale edge for the darkest cells.
        lines: [
          { x: 0, y: 1, colour: 0xfefefe, width: 4 },
          { x: 0, y: 1, ...contour },
        ],
        bars: barsOf(found, colourOf),
        marks: [
          {
            at: [now.get(x.ascii) ?? x.value, now.get(y.ascii) ?? y.value],
            colour: THEME.ink,
            label: translate(UNCERTAINTY.present),
          },
        ],
      },
      legend: [
        ...levels.map((level, at) => ({
          label: `≥ ${formatShort(level, language.value)}`,
          colour: colourAt(at),
          shape: "area" as const,
        })),
        ...(found.contour[0].length > 0 ? [{ ...contour, label: "R₀ = 1" }] : []),
      ],
      data: async () => ({
        kind: "table",
        caption,
        head: [titled(x), titled(y), measure],
        rows: found.values.map((value, at) => [
          middle(xs, at % SIZE),
          middle(ys, Math.floor(at / SIZE)),
          value,
        ]),
      }),
      pick: (first, second) =>
        commit({
          set: new Map([
            ...state.peek().set,
            [x.ascii, Number(first.toPrecision(3))],
            [y.ascii, Number(second.toPrecision(3))],
          ]),
        }),
    };
    return [
      heading([translate(UNCERTAINTY.map)]),
      ...notices(found.warnings.filter(({ code }) => code !== "out-of-range")),
      chart,
    ];
  });
  return { ...whole, isParallel: true };
}
