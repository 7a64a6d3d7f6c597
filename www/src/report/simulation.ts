// The report's section on the model's own run.

import type { Simulation } from "#library/types.js";
import type { Locale } from "../i18n/locale.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPORT } from "../i18n/phrases/export.js";
import { GROUPS } from "../i18n/phrases/groups.js";
import type { Block } from "./blocks.js";
import { heading, notices, paragraph } from "./blocks.js";
import { courseTable, runChart } from "./charts/solution.js";
import { eventBlocks } from "./events.js";
import { charted } from "./groups/charted.js";
import { totalsOf } from "./groups/totals.js";
import { outbreakRemark } from "./remarks.js";
import type { Subject } from "./subject.js";

/** `run` is the model's solution under the settings. */
export function simulationBlocks(subject: Subject, run: Simulation, locale: Locale): Block[] {
  const { translate } = locale;
  const { model, settings } = subject;
  const { method = "auto", step } = settings;
  const totals = totalsOf(model);
  const shown = charted({ description: model, run }, settings);

  const sentences = [translate(EXPORT.solved, { method: translate(COMMON[method]) })];
  if (step !== undefined) sentences.push(translate(EXPORT.stepped, { step }));
  if (totals.some(({ members }) => members)) sentences.push(translate(GROUPS.summed));
  sentences.push(outbreakRemark(locale, { description: { ...model, compartments: totals }, run }));
  const remark = shown.remark(locale);

  return [
    heading(translate(EXPORT.simulation)),
    paragraph(...sentences),
    ...notices(locale, run.warnings),
    runChart(locale, shown.drawn, settings),
    ...(remark ? [paragraph(remark)] : []),
    courseTable(locale, shown.drawn),
    ...eventBlocks(locale, { description: model, run }, subject.text),
  ];
}
