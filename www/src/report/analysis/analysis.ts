// The worked analysis of a model: its parts, in order.

import type { Diagnostic, R0 } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { WRITTEN } from "../../i18n/phrases/written.js";
import { job } from "../../shared/job.js";
import { requestOf } from "../../shared/request.js";
import type { DerivationTrees, Typeset, WorkedAnalysis } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { notice, notices, paragraph, sentence } from "../blocks.js";
import type { Formula } from "../formula.js";
import * as math from "../formula.js";
import { isAboutRepeating } from "../periodic-remarks.js";
import type { Section, Subject } from "../subject.js";
import { hasGroups } from "../symbols.js";
import { conditionBlocks, saysNotPeriodic } from "./conditions.js";
import { endemicBlocks } from "./endemic.js";
import {
  groupedDiseaseFreeBlocks,
  groupedEndemicBlocks,
  groupedReproductionBlocks,
} from "./groups.js";
import { periodicBlocks } from "./periodic.js";
import { pontryaginBlocks } from "./pontryagin.js";
import type { Findings } from "./reproduction.js";
import { diseaseFreeBlocks, reproductionBlocks } from "./reproduction.js";
import { stabilityBlocks } from "./stability.js";
import { systemBlocks } from "./system.js";
import { isPrintable } from "./working.js";

/** Each part but the Hamiltonian says for itself that it has no closed form. */
function needsNotice(diagnostic: Diagnostic): boolean {
  return diagnostic.code !== "no-closed-form" || diagnostic.args.name === "H";
}

/** Whether the sections on R0 say what a remark does, and more briefly. */
function isSaidLater(remark: Diagnostic, typeset: Typeset, r0: R0 | undefined): boolean {
  if (r0?.periodic && isAboutRepeating(remark)) return true;
  // This one would name every member of the families.
  return remark.code === "several-infections" && hasGroups(typeset) && Boolean(r0?.spreaders[0]);
}

function assumptions(locale: Locale, { assumptionTrees }: DerivationTrees): Block[] {
  if (assumptionTrees.length === 0) return [];
  const conditions = math.list(assumptionTrees.map(({ left, right }) => math.equals(left, right)));
  return [paragraph(sentence(locale, ANALYSIS.assuming, { conditions }))];
}

/** The sections from the disease-free state to the threshold. */
function thresholdBlocks(locale: Locale, findings: Findings, worked: WorkedAnalysis): Block[] {
  const { model, typeset, derivation, r0 } = findings;
  const word: Formula = { kind: "group", name: locale.translate(WRITTEN.frozen) };
  const name = r0.periodic ? math.superscripted(math.R0, word) : math.R0;
  const general = hasGroups(typeset) && worked.general;

  const blocks = general
    ? [
        ...groupedDiseaseFreeBlocks(locale, { ...findings, general }),
        ...groupedReproductionBlocks(locale, { ...findings, general }, name),
      ]
    : [
        ...diseaseFreeBlocks(locale, typeset, derivation, r0),
        ...reproductionBlocks(locale, findings, name),
      ];
  if (!r0.periodic) return [...blocks, ...conditionBlocks(locale, findings)];
  return [
    paragraph(sentence(locale, WRITTEN.heldStill, { name })),
    ...blocks,
    ...periodicBlocks(locale, r0, model),
  ];
}

/** The sections on the equilibria. With seasons or pulses, each says what it leaves out. */
function equilibriumBlocks(
  locale: Locale,
  { model, typeset, r0 }: Pick<Findings, "model" | "typeset"> & { r0?: R0 },
  worked: WorkedAnalysis,
): Block[] {
  const { derivation, stability: found } = worked;
  const sections = [stabilityBlocks(locale, typeset, worked)];
  if (found && derivation.infected.length > 0) {
    sections.unshift(
      isPrintable(typeset, found.compartments.length)
        ? endemicBlocks(locale, typeset, derivation, found)
        : groupedEndemicBlocks(locale, model, typeset, found),
    );
  }
  const caution = r0?.periodic ? [notice(locale.translate(WRITTEN.frozenEquilibria))] : [];
  return sections.flatMap(([title, ...rest]) => (title ? [title, ...caution, ...rest] : []));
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
      const remarks = [
        ...derivation.warnings,
        ...(r0?.warnings.filter(saysNotPeriodic) ?? []),
        ...(found?.warnings ?? []),
        ...(failure ? [failure] : []),
      ].filter((remark) => !isSaidLater(remark, typeset, r0));
      const blocks = [
        ...systemBlocks(locale, model, typeset, derivation),
        ...notices(locale, remarks.filter(needsNotice)),
      ];
      if (!hasGroups(typeset) || derivation.r0) blocks.push(...assumptions(locale, derivation));
      if (r0) blocks.push(...thresholdBlocks(locale, { model, typeset, derivation, r0 }, worked));
      blocks.push(...equilibriumBlocks(locale, { model, typeset, r0 }, worked));
      if (derivation.control) {
        const time = { start: model.time.start, end: settings.until ?? model.time.end };
        blocks.push(...pontryaginBlocks(locale, typeset, derivation.control, time));
      }
      return blocks;
    },
  );
}
