// The fixed-step methods at one step, each with its error.

import type { Method } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { COMPARISON } from "../../i18n/phrases/comparison.js";
import { timeAxisOf } from "../../i18n/time.js";
import { job } from "../../shared/job.js";
import type { Phrase } from "../../shared/language.js";
import { plainName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Input, ModelTime, SolverComparison } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { faultOf, heading, notices, paragraph, table, translated } from "../blocks.js";
import { lineChart } from "../charts/lines.js";
import { runStyle } from "../charts/palette.js";
import type { Section, Subject } from "../subject.js";

export const DEFAULT_STEP = 1;

const METHOD_NAMES: Record<Method, Phrase> = { ...COMMON, gillespie: COMMON.stochastic };

function solverBlocks(
  locale: Locale,
  { compartment, time, step }: { compartment: Input; time: ModelTime; step: number },
  found: SolverComparison,
): Block[] {
  const { translate } = locale;
  const name = plainName(compartment.symbol);
  const methods = found.methods.map((result, index) => ({
    ...result,
    label: translate(METHOD_NAMES[result.method]),
    style: runStyle(index + 1),
  }));
  const succeeded = methods.filter(({ failure }) => !failure);
  const blocks = methods.flatMap(({ label, failure }) =>
    failure ? faultOf(locale, label, failure) : [],
  );

  const x = timeAxisOf(locale, time);
  const valueAxis = { title: labelledName(locale, compartment), include: [0] };
  const solutions = [
    { label: translate(COMPARISON.accurate), x: found.t, y: found.accurate, style: runStyle(0) },
    ...succeeded.map(({ label, values, style }) => ({ label, x: found.t, y: values, style })),
  ];
  blocks.push(
    lineChart(translate(COMPARISON.byMethod, { name, step }), { x, y: valueAxis }, solutions),
  );

  if (succeeded.length > 0) {
    const errorAxis = { title: translate(COMPARISON.error), log: true, include: [0] };
    const errors = succeeded.map(({ label, errors, style }) => ({
      label,
      x: found.t,
      y: errors,
      style,
    }));
    const head = [COMMON.method, COMPARISON.largest, COMPARISON.percent, COMPARISON.evaluations];
    const rows = succeeded.map((one) => [one.label, one.largest, one.percent, one.evaluations]);
    blocks.push(
      lineChart(translate(COMPARISON.errorOf, { name }), { x, y: errorAxis }, errors),
      table(translate(COMPARISON.errors), translated(locale, head), rows),
    );
  }
  return [...blocks, paragraph(translate(COMPARISON.reference))];
}

export function solverSection(subject: Subject, locale: Locale, compartment: Input): Section {
  const [text, values] = requestOf(subject.text, subject.settings);
  const { h: step = DEFAULT_STEP, until } = subject.settings;
  const options = { ...values, step, until, compartment: compartment.name };

  return job([["compareSolvers", text, options]], ([{ value: found, error }]) => {
    const title = heading(locale.translate(COMPARISON.heading));
    if (!found) return [title, ...notices(locale, [error])];
    return [title, ...solverBlocks(locale, { compartment, time: subject.model.time, step }, found)];
  });
}
