// The section that checks the conditions under which R0 is a threshold: A1 to A5 of van den
// Driessche and Watmough (2002).

import type { Diagnostic, R0, R0Condition } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { WRITTEN } from "../../i18n/phrases/written.js";
import type { Typeset } from "../../shared/results.js";
import type { Block, Rich } from "../blocks.js";
import { paragraph, sentence, subheading } from "../blocks.js";
import * as math from "../formula.js";
import { isUndecided } from "../remarks.js";
import { nameIn } from "../symbols.js";
import type { Findings } from "./reproduction.js";

/** Whether a warning gives the reason why a model with seasons or pulses has no periodic R0. */
export function saysNotPeriodic({ code }: Diagnostic): boolean {
  return /^not?-periodic-/.test(code);
}

function verdict(locale: Locale, typeset: Typeset, { status, compartment }: R0Condition): Rich {
  if (status === "holds") return sentence(locale, ANALYSIS.conditionHolds);
  if (status === "marginal") return sentence(locale, ANALYSIS.conditionMarginal, { R0: math.R0 });
  if (compartment === null) return sentence(locale, ANALYSIS.conditionNotAtRest);
  return sentence(locale, ANALYSIS.conditionFails, { name: nameIn(typeset, compartment) });
}

function conclusion(locale: Locale, r0: R0): Rich {
  if (isUndecided(r0) || r0.warnings.some(saysNotPeriodic))
    return sentence(locale, ANALYSIS.undecided, { R0: math.R0 });
  if (r0.side === "at") return sentence(locale, ANALYSIS.atOne, { R0IsOne: math.R0_IS_ONE });
  const inequality = math.infix(r0.side === "above" ? ">" : "<", math.R0, math.integer(1));
  return sentence(locale, ANALYSIS[r0.side], { inequality });
}

export function conditionBlocks(locale: Locale, { model, typeset, r0 }: Findings): Block[] {
  const checks = r0.conditions.map((condition) =>
    paragraph(
      `(${condition.name})`,
      locale.translate(ANALYSIS[condition.name]),
      verdict(locale, typeset, condition),
    ),
  );
  const eigenvalues = sentence(
    locale,
    model.delayed ? WRITTEN.leadingWithDelays : ANALYSIS.leading,
    {
      growth: math.value(r0.growthRate),
      matrix: math.difference(math.name("F"), math.name("V")),
      leading: math.value(r0.leadingEigenvalue),
    },
  );

  return [
    subheading(sentence(locale, ANALYSIS.conditions, { R0: math.R0 })),
    paragraph(locale.translate(ANALYSIS.conditionsChecked)),
    ...checks,
    paragraph(eigenvalues, conclusion(locale, r0)),
  ];
}
