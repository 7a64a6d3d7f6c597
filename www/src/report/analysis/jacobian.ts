// The Jacobian at any state. With delays there is one by the present state, and one for each lag.

import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { WRITTEN } from "../../i18n/phrases/written.js";
import type { DerivationTrees, Typeset } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { paragraph, sentence } from "../blocks.js";
import * as math from "../formula.js";
import { namesIn } from "../symbols.js";
import { abridged, isPrintable, workedMatrix } from "./working.js";

export function jacobianBlocks(
  locale: Locale,
  typeset: Typeset,
  { jacobian, delayedJacobians }: DerivationTrees,
  compartments: readonly string[],
): Block[] {
  if (!isPrintable(typeset, compartments.length)) return [];
  if (!jacobian) return [paragraph(locale.translate(ANALYSIS.noForm))];

  const names = math.list(abridged(namesIn(typeset, compartments)));
  if (delayedJacobians.length === 0) {
    return [
      paragraph(sentence(locale, ANALYSIS.jacobian, { names })),
      ...workedMatrix(locale, math.name("J"), jacobian),
    ];
  }
  return [
    paragraph(sentence(locale, WRITTEN.jacobianByPresent, { names })),
    ...workedMatrix(locale, math.name("J", 0), jacobian),
    ...delayedJacobians.flatMap(({ lag, jacobian: byDelayed }, index) => [
      paragraph(sentence(locale, WRITTEN.jacobianByDelayed, { time: math.timeBefore(lag.tree) })),
      ...workedMatrix(locale, math.name("J", index + 1), byDelayed),
    ]),
  ];
}
