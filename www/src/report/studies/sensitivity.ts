// The normalised sensitivity indices of R0.

import type { Sensitivity } from "#library/study-types.js";
import type { Locale } from "../../i18n/locale.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { EXPLORE } from "../../i18n/phrases/explore.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import { job } from "../../shared/job.js";
import { byFamily, plainName, splitName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Description } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { firstOf, heading, notices, paragraph, sentence, table, translated } from "../blocks.js";
import type { NamedValue } from "../charts/bars.js";
import { barChartBlocks } from "../charts/bars.js";
import type { Formula } from "../formula.js";
import * as math from "../formula.js";
import { isAboutWhatR0LeavesOut, periodicNote } from "../periodic-remarks.js";
import type { Section, Subject } from "../subject.js";

/** About five pages of a table. */
const MOST_PARAMETERS = 200;

const NO_INDEX = ["no-sensitivity", "no-periodic-sensitivity"];

const P = math.name("p");

/** (∂R0/∂p)(p/R0). */
function indexFormula(): Formula {
  const partial = (of: Formula): Formula => math.product(math.sign("∂"), of);
  const derivative = math.infix("/", partial(math.R0), partial(P));
  return math.product(math.bracketed(derivative), math.bracketed(math.infix("/", P, math.R0)));
}

/** An index that is not defined ranks as zero. */
function strongestFirst(a: NamedValue, b: NamedValue): number {
  return Math.abs(b.value || 0) - Math.abs(a.value || 0);
}

/** A family has one bar. The sum of its members' indices is the index of scaling them all. */
function bars(model: Description, found: Sensitivity): NamedValue[] {
  const all = byFamily(model.parameters).map((members) => {
    const [first] = members;
    let value = 0;
    for (const { name } of members) value += found.r0[name] ?? Number.NaN;
    const symbol = members.length > 1 ? splitName(first.symbol).family : first.symbol;
    return { name: plainName(symbol), value };
  });
  return all.filter(({ value }) => value !== 0).sort(strongestFirst);
}

function sensitivityBlocks(locale: Locale, model: Description, found: Sensitivity): Block[] {
  const { translate, label } = locale;
  const indices = model.parameters.map((parameter) => ({
    parameter,
    name: plainName(parameter.symbol),
    value: found.r0[parameter.name] ?? Number.NaN,
  }));
  indices.sort(strongestFirst);

  const caption = translate(EXPLORE.indices);
  const axis = { title: translate(EXPLORE.index), include: [0] };
  const warnings = found.warnings.filter(
    (warning) => NO_INDEX.includes(warning.code) || isAboutWhatR0LeavesOut(warning),
  );
  const meaning = [
    sentence(locale, EXPLORE.indexMeans, { index: indexFormula(), R0: math.R0, p: P }),
  ];
  if (byFamily(model.parameters).some((members) => members.length > 1)) {
    meaning.push(sentence(locale, EXPLORE.familyIndex));
  }

  const { shown, note } = firstOf(locale, indices, MOST_PARAMETERS, LISTS.parameters);
  const head = [EXPLORE.parameter, EXPLORE.index, COMMON.value, EXPLORE.meaning];
  const rows = shown.map(({ parameter, name, value }) => [
    name,
    value,
    parameter.value,
    label(parameter.label ?? ""),
  ]);

  return [
    ...periodicNote(locale, found.period, model.time),
    paragraph(...meaning),
    ...notices(locale, warnings),
    ...barChartBlocks(locale, caption, axis, bars(model, found)),
    table(caption, translated(locale, head), rows),
    ...note,
  ];
}

export function sensitivitySection({ text, model, settings }: Subject, locale: Locale): Section {
  const [requested, values] = requestOf(text, settings);
  return job(
    [["sensitivity", requested, { ...values, periodic: true }]],
    ([{ value: found, error }]) => [
      heading(sentence(locale, EXPLORE.sensitivity, { R0: math.R0 })),
      ...(found ? sensitivityBlocks(locale, model, found) : notices(locale, [error])),
    ],
  );
}
