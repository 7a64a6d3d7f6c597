// The first section: the equations, their diagram and their values.

import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import { WRITTEN } from "../../i18n/phrases/written.js";
import type { DerivationTrees, Description, TimedChange, Typeset } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { displayed, firstOf, heading, paragraph, sentence } from "../blocks.js";
import { layOut } from "../diagram.js";
import * as math from "../formula.js";
import { hasGroups, nameIn, namesIn } from "../symbols.js";
import { valueBlocks } from "./values.js";
import { firstEquations, MOST_EQUATIONS, shortest } from "./working.js";
import { writtenBlocks } from "./written.js";

function timedChange(locale: Locale, { time, assignments }: TimedChange): Block {
  const when = math.equals(math.TIME, math.value(time));
  const changes = assignments.map(({ name, value }) => math.infix("→", name, value));
  return paragraph(sentence(locale, ANALYSIS.changesAt, { time: when }), [
    math.list(changes, "wide comma"),
  ]);
}

export function equationBlocks(locale: Locale, typeset: Typeset, model: Description): Block[] {
  if (typeset.written) return writtenBlocks(locale, model, typeset.written);
  const rates = Object.entries(typeset.equations).map(([name, rate]) =>
    math.line(math.timeDerivative(nameIn(typeset, name)), rate),
  );
  const blocks = firstEquations(locale, rates);

  const definitions = Object.entries(typeset.quantities).map(([name, definition]) =>
    math.line(nameIn(typeset, name), definition),
  );
  if (definitions.length > 0) {
    blocks.push(
      paragraph(locale.translate(ANALYSIS.where)),
      ...firstEquations(locale, definitions),
    );
  }

  const { shown, note } = firstOf(locale, typeset.changes, MOST_EQUATIONS, LISTS.changes);
  return [...blocks, ...shown.map((change) => timedChange(locale, change)), ...note];
}

export function diagramBlocks(locale: Locale, model: Description, typeset: Typeset): Block[] {
  const diagram = layOut(model, typeset);
  return diagram ? [{ kind: "diagram", caption: locale.translate(ANALYSIS.diagram), diagram }] : [];
}

function totalBlocks(locale: Locale, typeset: Typeset, derivation: DerivationTrees): Block[] {
  // Each group would have the same paragraph.
  if (hasGroups(typeset)) return [];
  const hasEvents = (typeset.written?.events.length ?? 0) > 0;
  const constant = hasEvents ? WRITTEN.constantBetweenEvents : ANALYSIS.constantTotal;

  const blocks: Block[] = [];
  for (const { members, tree: total, rate } of derivation.totals) {
    const sum = math.equals(total, math.sum(...namesIn(typeset, members)));
    blocks.push(
      paragraph(sentence(locale, ANALYSIS.total, { sum })),
      displayed(math.equals(math.timeDerivative(total), shortest(rate))),
    );
    if (rate.text === "0") blocks.push(paragraph(locale.translate(constant)));
  }
  return blocks;
}

export function systemBlocks(
  locale: Locale,
  model: Description,
  typeset: Typeset,
  derivation: DerivationTrees,
): Block[] {
  return [
    heading(locale.translate(ANALYSIS.system)),
    ...equationBlocks(locale, typeset, model),
    ...diagramBlocks(locale, model, typeset),
    ...valueBlocks(locale, model, typeset),
    ...totalBlocks(locale, typeset, derivation),
  ];
}
