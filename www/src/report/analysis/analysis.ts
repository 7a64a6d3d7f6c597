// The worked analysis of a model: its parts, in order.

import type { Diagnostic } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { job } from "../../shared/job.js";
import { requestOf } from "../../shared/request.js";
import type { DerivationTrees } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { notices, paragraph, sentence } from "../blocks.js";
import * as math from "../formula.js";
import type { Section, Subject } from "../subject.js";
import { conditionBlocks } from "./conditions.js";
import { endemicBlocks } from "./endemic.js";
import { pontryaginBlocks } from "./pontryagin.js";
import { diseaseFreeBlocks, reproductionBlocks } from "./reproduction.js";
import { stabilityBlocks } from "./stability.js";
import { systemBlocks } from "./system.js";

/** Each part but the Hamiltonian says for itself that it has no closed form. */
function needsNotice(diagnostic: Diagnostic | undefined): boolean {
  return diagnostic?.code !== "no-closed-form" || diagnostic.args.name === "H";
}

function assumptions(locale: Locale, { assumptionTrees }: DerivationTrees): Block[] {
  if (assumptionTrees.length === 0) return [];
  const conditions = math.list(assumptionTrees.map(({ left, right }) => math.equals(left, right)));
  return [paragraph(sentence(locale, ANALYSIS.assuming, { conditions }))];
}

export function analysisSection(
  { text, settings }: Pick<Subject, "text" | "settings">,
  locale: Locale,
): Section {
  const request = requestOf(text, settings);
  return job(
    [
      ["describe", ...request],
      ["typesetTrees", ...request],
      ["workedAnalysis", ...request],
      ["r0", ...request],
    ],
    ([{ value: model }, { value: typeset }, { value: worked, error }, { value: r0 }]) => {
      if (!model || !typeset || !worked) return notices(locale, [error]);

      const { derivation, stability: found, failure } = worked;
      const remarks = [...derivation.warnings, ...(found?.warnings ?? []), failure ?? undefined];
      const blocks = [
        ...systemBlocks(locale, model, typeset, derivation),
        ...notices(locale, remarks.filter(needsNotice)),
        ...assumptions(locale, derivation),
      ];

      if (r0) {
        blocks.push(
          ...diseaseFreeBlocks(locale, typeset, derivation, r0),
          ...reproductionBlocks(locale, typeset, derivation, r0),
          ...conditionBlocks(locale, typeset, r0),
        );
      }
      if (found && derivation.infected.length > 0) {
        blocks.push(...endemicBlocks(locale, typeset, derivation, found));
      }
      blocks.push(...stabilityBlocks(locale, typeset, worked));
      if (derivation.control) {
        const time = { start: model.time.start, end: settings.until ?? model.time.end };
        blocks.push(...pontryaginBlocks(locale, typeset, derivation.control, time));
      }
      return blocks;
    },
  );
}
