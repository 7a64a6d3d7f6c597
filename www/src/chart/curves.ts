// A run as the specification of a chart.

import type { Key } from "../document/blocks.js";
import { formatShort } from "../i18n/numbers.js";
import { COMMON } from "../i18n/phrases/common.js";
import { calendarOf, timeTitle } from "../i18n/time.js";
import type { Axis, Mark, Spec } from "../shared/chart-spec.js";
import { lastOf } from "../shared/lists.js";
import { data } from "../state/data.js";
import { language, locale, translate } from "../state/locale.js";
import type { Drawn } from "../state/results.js";
import { plainName } from "../text/Name.js";
import { styled, THEME } from "./palette.js";

const MOST_PEAKS = 8;

function timeAxis({ description: { time } }: Drawn): Axis {
  const dates = calendarOf(time);
  return dates ? { tight: true, dates } : { tight: true, title: timeTitle(locale.value, time) };
}

/** The series of data that observe a compartment directly, each as dots of its colour and of a size of its own. */
export function observations(
  { description }: Drawn,
  hidden: readonly string[],
): (Key & { values: (number | null)[] })[] {
  const found = styled(description.compartments).flatMap(({ name, symbol, ascii, colour }) => {
    const series = data.value?.series.find(({ formula }) =>
      [name, symbol].includes(formula.trim()),
    );
    const label = translate(COMMON.observed, { name: plainName(symbol) });
    return series && !hidden.includes(ascii)
      ? [{ label, colour, values: series.values, shape: "dot" as const }]
      : [];
  });
  return found.map((one, at) => ({ ...one, width: [3.2, 2, 4.6][at % 3] }));
}

export function curves(drawn: Drawn, hidden: readonly string[], log: boolean): Spec {
  const { run, description } = drawn;
  const shown = styled(description.compartments).filter(({ ascii }) => !hidden.includes(ascii));
  const layered = [...shown].sort((a, b) => Number(a.infected) - Number(b.infected));
  const marks = [...layered].reverse().flatMap(({ name, symbol, colour }): Mark[] => {
    const [height = 0, t = 0, last = 0] = [run.peak[name], run.peakTime[name], run.final[name]];
    // A curve that only falls, or that levels off, has no peak to point at.
    const isPeak =
      t > description.time.start &&
      height > 1.01 * Math.max(last, run.series[name]?.[0] ?? 0) &&
      height > 0;
    return isPeak
      ? [
          {
            at: [t, height],
            colour,
            label: `${plainName(symbol)}  ${formatShort(height, language.value)}`,
          },
        ]
      : [];
  });
  const observed = observations(drawn, hidden);
  const first = layered.length + 1;
  return {
    x: { ...timeAxis(drawn), fixed: true, include: [description.time.start, lastOf(run.t) ?? 0] },
    y: { log, include: [0] },
    columns: [
      run.t,
      ...layered.map(({ name }) => run.series[name] ?? new Float64Array()),
      Float64Array.from(data.value?.t ?? []),
      ...observed.map(({ values }) => Float64Array.from(values, (value) => value ?? Number.NaN)),
    ],
    lines: [
      ...layered.map(({ colour, width, dash }, at) => ({ x: 0, y: at + 1, colour, width, dash })),
      ...observed.map(({ colour, width = 3 }, at) => ({
        x: first,
        y: first + 1 + at,
        colour,
        width,
        dots: true,
      })),
    ],
    marks: marks.slice(0, MOST_PEAKS),
    rules: description.changes.map((x) => ({ x })),
  };
}

export function reproductionCurve(drawn: Drawn, log: boolean): Spec | undefined {
  const { t, reproduction } = drawn.run;
  if (!reproduction) return undefined;
  return {
    x: { ...timeAxis(drawn), title: "" },
    y: { log, include: [0, 1] },
    columns: [t, reproduction],
    lines: [{ x: 0, y: 1, colour: THEME.ink, width: 2 }],
    rules: [{ y: 1 }],
  };
}
