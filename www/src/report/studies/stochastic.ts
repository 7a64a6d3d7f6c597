// Many random paths of the model, as a Markov jump process.

import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import { STOCHASTIC } from "../../i18n/phrases/stochastic.js";
import { columnOf } from "../../shared/chart-spec.js";
import { job } from "../../shared/job.js";
import { requestOf } from "../../shared/request.js";
import type { Input, ModelTime, Stochastic } from "../../shared/results.js";
import type { Block, ChartBlock } from "../blocks.js";
import { firstOf, heading, notices, paragraph, table, translated } from "../blocks.js";
import { bandChart, histogramChart } from "../charts/distributions.js";
import type { StyledInput } from "../charts/palette.js";
import { THEME } from "../charts/palette.js";
import type { Section, Subject } from "../subject.js";
import { DEFAULT_SEED, shownCompartment } from "../subject.js";
import { measureName } from "./outcome.js";

/** About five pages of a table. */
const MOST_EVENTS = 200;
const PATH_WIDTH = 0.5;
const DETERMINISTIC = { colour: THEME.ink, width: 2, dash: [6, 4] };

/** The bands of all the paths, a few of the paths themselves, and the equations' solution. */
function pathChart(
  locale: Locale,
  { compartment, time }: { compartment: StyledInput; time: ModelTime },
  found: Stochastic,
): ChartBlock {
  const { translate } = locale;
  const caption = translate(STOCHASTIC.pathsOf, { name: labelledName(locale, compartment) });
  const chart = bandChart(locale, caption, { compartment, time }, found);
  const { columns, lines } = chart.spec;

  const pathStyle = { colour: compartment.colour, width: PATH_WIDTH };
  for (const path of found.paths) {
    lines.push({ ...pathStyle, x: 0, y: columns.length });
    columns.push(columnOf(path));
  }
  lines.push({ ...DETERMINISTIC, x: 0, y: columns.length });
  columns.push(columnOf(found.deterministic));

  chart.legend.unshift(
    { ...DETERMINISTIC, label: translate(STOCHASTIC.deterministic) },
    { ...pathStyle, label: translate(STOCHASTIC.some, { count: found.paths.length }) },
  );
  return chart;
}

function extinctionParagraph(locale: Locale, compartment: Input, found: Stochastic): Block {
  const percentage = (probability: number): string => locale.number(100 * probability, 3);
  const [estimate, low, high] = found.extinction;
  const gaps = { percent: percentage(estimate), low: percentage(low), high: percentage(high) };

  if (found.minor === null) {
    const name = labelledName(locale, compartment);
    return paragraph(locale.translate(STOCHASTIC.empty, { ...gaps, name }));
  }
  return paragraph(locale.translate(STOCHASTIC.early, { ...gaps, minor: found.minor }));
}

function finalSizes(subject: Subject, locale: Locale, { sizes, minor }: Stochastic): Block[] {
  if (!sizes) return [];
  const title = measureName(subject, locale, minor === null ? "final" : "infections");
  return [histogramChart(locale, { caption: locale.translate(STOCHASTIC.sizes), title }, sizes)];
}

function eventTable(locale: Locale, { events }: Stochastic): Block[] {
  const { shown, note } = firstOf(locale, events, MOST_EVENTS, LISTS.events);
  const head = translated(locale, [STOCHASTIC.event, STOCHASTIC.rate]);
  return [table(locale.translate(STOCHASTIC.events), head, shown), ...note];
}

export function stochasticSection(subject: Subject, locale: Locale): Section | undefined {
  const { until, paths: runs, seed = DEFAULT_SEED } = subject.settings;
  const compartment = shownCompartment(subject);
  if (!compartment || runs === undefined) return undefined;

  const [text, values] = requestOf(subject.text, subject.settings);
  const options = { ...values, until, runs, seed, compartment: compartment.name };
  return job([["stochastic", text, options]], ([{ value: found, error }]) => {
    const title = heading(locale.translate(STOCHASTIC.title));
    if (!found) return [title, ...notices(locale, [error])];

    const sample = { runs: found.count, seed: String(seed) };
    return [
      title,
      ...notices(locale, found.warnings),
      paragraph(locale.translate(STOCHASTIC[found.sampling], sample)),
      pathChart(locale, { compartment, time: subject.model.time }, found),
      extinctionParagraph(locale, compartment, found),
      ...finalSizes(subject, locale, found),
      ...eventTable(locale, found),
    ];
  });
}
