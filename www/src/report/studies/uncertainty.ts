// What the parameters' distributions do to a curve, to R0 and to an outcome.

import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { UNCERTAINTY } from "../../i18n/phrases/uncertainty.js";
import { job } from "../../shared/job.js";
import { inputName } from "../../shared/names.js";
import type { Description, Uncertainty } from "../../shared/results.js";
import type { Spread } from "../../shared/settings.js";
import type { Block } from "../blocks.js";
import { heading, notices, paragraph, table, translated } from "../blocks.js";
import type { NamedValue } from "../charts/bars.js";
import { barChartBlocks } from "../charts/bars.js";
import { bandChart, histogramChart } from "../charts/distributions.js";
import { periodicNote } from "../periodic-remarks.js";
import type { Section, Subject } from "../subject.js";
import { DEFAULT_SEED, shownCompartment } from "../subject.js";
import { measureName, outcomeRequest, r0Name } from "./outcome.js";

export const DEFAULT_RUNS = 1000;

function r0Distribution(locale: Locale, { r0, aboveOne, period }: Uncertainty): Block[] {
  if (!r0) return [];
  const [low, , median, , high] = r0.five;
  const caption = locale.translate(UNCERTAINTY.r0Histogram);
  return [
    paragraph(locale.translate(UNCERTAINTY.r0Spread, { median, low, high, percent: aboveOne })),
    histogramChart(locale, { caption, title: r0Name(locale, period), threshold: 1 }, r0),
  ];
}

/** The partial rank correlation of each input with the outcome, the strongest first. */
function correlationBlocks(
  locale: Locale,
  measure: string,
  names: readonly string[],
  { correlations }: Uncertainty,
): Block[] {
  const { translate } = locale;
  const items = correlations.map(
    ([value, low, high], index): Required<NamedValue> => ({
      name: names[index] ?? "",
      value,
      interval: [low, high],
    }),
  );
  items.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));

  const caption = translate(UNCERTAINTY.correlations, { measure });
  const head = [
    translate(COMMON.parameter),
    "PRCC",
    translate(UNCERTAINTY.low),
    translate(UNCERTAINTY.high),
  ];
  const rows = items.map(({ name, value, interval }) => [name, value, ...interval]);
  return [
    ...barChartBlocks(locale, caption, { title: "PRCC", include: [-1, 1] }, items),
    table(caption, head, rows),
  ];
}

function distributionTable(locale: Locale, model: Description, spreads: readonly Spread[]): Block {
  const head = [COMMON.parameter, UNCERTAINTY.distribution, UNCERTAINTY.from, UNCERTAINTY.to];
  const rows = spreads.map(([key, kind, low, high]) => [
    inputName(model, key),
    locale.translate(UNCERTAINTY[kind]),
    low,
    high,
  ]);
  return table(locale.translate(UNCERTAINTY.ranges), translated(locale, head), rows);
}

export function uncertaintySection(subject: Subject, locale: Locale): Section | undefined {
  const { translate } = locale;
  const { model } = subject;
  const { spread = [], runs = DEFAULT_RUNS, seed = DEFAULT_SEED } = subject.settings;
  const compartment = shownCompartment(subject);
  if (spread.length === 0 || !compartment) return undefined;

  const spreads = Object.fromEntries(
    spread.map(([key, kind, low, high]) => [key, { kind, low, high }]),
  );
  const keys = Object.keys(spreads);
  const [text, outcomeOptions] = outcomeRequest(subject, keys);
  const options = { ...outcomeOptions, spreads, runs, seed };

  return job([["uncertainty", text, options]], ([{ value: found, error }]) => {
    const title = heading(translate(UNCERTAINTY.spread));
    if (!found) return [title, ...notices(locale, [error])];

    const caption = translate(UNCERTAINTY.bandsOf, { name: labelledName(locale, compartment) });
    const names = keys.map((key) => inputName(model, key));
    return [
      title,
      ...notices(locale, found.warnings),
      paragraph(translate(UNCERTAINTY.sampled, { runs, seed: String(seed) })),
      bandChart(locale, caption, { compartment, time: model.time }, found),
      ...periodicNote(locale, found.r0 && found.period, model.time),
      ...r0Distribution(locale, found),
      ...correlationBlocks(
        locale,
        measureName(subject, locale, options.outcome, found.period),
        names,
        found,
      ),
      distributionTable(locale, model, spread),
    ];
  });
}
