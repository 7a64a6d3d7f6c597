// The normalised sensitivity indices of R0.

import type { Sensitivity } from "#library/study-types.js";
import type { Locale } from "../../i18n/locale.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { EXPLORE } from "../../i18n/phrases/explore.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import { job } from "../../shared/job.js";
import { plainName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Description } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { firstOf, heading, notices, paragraph, sentence, table, translated } from "../blocks.js";
import { barChartBlocks } from "../charts/bars.js";
import type { Formula } from "../formula.js";
import * as math from "../formula.js";
import type { Section, Subject } from "../subject.js";

/** About five pages of a table. */
const MOST_PARAMETERS = 200;

const P = math.name("p");

/** (∂R0/∂p)(p/R0). */
function indexFormula(): Formula {
  const partial = (of: Formula): Formula => math.product(math.sign("∂"), of);
  const derivative = math.infix("/", partial(math.R0), partial(P));
  return math.product(math.bracketed(derivative), math.bracketed(math.infix("/", P, math.R0)));
}

function sensitivityBlocks(locale: Locale, model: Description, found: Sensitivity): Block[] {
  const { translate, label } = locale;
  const indices = model.parameters.map((parameter) => ({
    parameter,
    name: plainName(parameter.symbol),
    value: found.r0[parameter.name] ?? Number.NaN,
  }));
  // An index that is not defined ranks as zero.
  indices.sort((a, b) => Math.abs(b.value || 0) - Math.abs(a.value || 0));

  const caption = translate(EXPLORE.indices);
  const axis = { title: translate(EXPLORE.index), include: [0] };
  const nonZero = indices.filter(({ value }) => value !== 0);
  const warnings = found.warnings.filter(({ code }) => code === "no-sensitivity");

  const { shown, note } = firstOf(locale, indices, MOST_PARAMETERS, LISTS.parameters);
  const head = [EXPLORE.parameter, EXPLORE.index, COMMON.value, EXPLORE.meaning];
  const rows = shown.map(({ parameter, name, value }) => [
    name,
    value,
    parameter.value,
    label(parameter.label ?? ""),
  ]);

  return [
    paragraph(sentence(locale, EXPLORE.indexMeans, { index: indexFormula(), R0: math.R0, p: P })),
    ...notices(locale, warnings),
    ...barChartBlocks(locale, caption, axis, nonZero),
    table(caption, translated(locale, head), rows),
    ...note,
  ];
}

export function sensitivitySection({ text, model, settings }: Subject, locale: Locale): Section {
  return job([["sensitivity", ...requestOf(text, settings)]], ([{ value: found, error }]) => [
    heading(sentence(locale, EXPLORE.sensitivity, { R0: math.R0 })),
    ...(found ? sensitivityBlocks(locale, model, found) : notices(locale, [error])),
  ]);
}
