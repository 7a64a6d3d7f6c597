// The report: its sections, in order.
//
// Nothing in this folder knows the page. A section is a list of calls for the engine, and a pure
// function from their outcomes to blocks. Whoever wants the report runs the calls, and hands the
// blocks to a writer.

import type { Simulation } from "#library/types.js";
import type { Locale } from "../i18n/locale.js";
import { COMMON } from "../i18n/phrases/common.js";
import { job } from "../shared/job.js";
import type { Description } from "../shared/results.js";
import { analysisSection } from "./analysis/analysis.js";
import type { Block } from "./blocks.js";
import { paragraph } from "./blocks.js";
import { simulationBlocks } from "./simulation.js";
import { bifurcationSection } from "./studies/bifurcation.js";
import { comparisonSection } from "./studies/comparison.js";
import { optimalControlSection, strategiesSection } from "./studies/control.js";
import { fitSection } from "./studies/fit.js";
import { heatMapSection } from "./studies/heat-map.js";
import { portraitSection } from "./studies/portrait.js";
import { sensitivitySection } from "./studies/sensitivity.js";
import { stochasticSection } from "./studies/stochastic.js";
import { thresholdSection } from "./studies/threshold.js";
import { uncertaintySection } from "./studies/uncertainty.js";
import type { Section, Subject } from "./subject.js";

function preface({ source, settings }: Subject, { translate, label }: Locale): Block[] {
  const blocks: Block[] = [];
  if (source) blocks.push(paragraph(`${translate(COMMON.source)}: ${source}`));
  if (settings.scenario) {
    blocks.push(paragraph(`${translate(COMMON.scenario)}: ${label(settings.scenario)}.`));
  }
  return blocks;
}

export function reportTitle(model: Description | undefined, locale: Locale): string {
  return locale.label(model?.title ?? locale.translate(COMMON.ownModel));
}

/**
 * `run` is the model's solution under the settings. `workers` is how many calls the caller can
 * make at once.
 */
export function reportSections(
  subject: Subject,
  run: Simulation,
  locale: Locale,
  workers: number,
): Section[] {
  const sections = [
    job([], () => preface(subject, locale)),
    analysisSection(subject, locale),
    job([], () => simulationBlocks(subject, run, locale)),
    sensitivitySection(subject, locale),
    thresholdSection(subject, locale),
    bifurcationSection(subject, locale),
    portraitSection(subject, locale),
    subject.settings.compare && comparisonSection(subject, locale),
    fitSection(subject, locale),
    heatMapSection(subject, locale, workers),
    uncertaintySection(subject, locale),
    stochasticSection(subject, locale),
    optimalControlSection(subject, locale),
    strategiesSection(subject, locale),
  ];
  return sections.filter((section) => section !== undefined);
}
