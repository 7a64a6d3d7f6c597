// The section that checks the conditions under which R0 is a threshold.

import type { R0, R0Condition } from "#library/types.js";
import {
  type Block,
  heading,
  paragraph,
  type Rich,
  sentence,
  texNumber,
} from "../document/blocks.js";
import { ANALYSIS } from "../i18n/phrases/analysis.js";
import { isUndecided } from "../results/remarks.js";
import type { Typeset } from "../shared/calls.js";
import { locale } from "../state/locale.js";

const AT_ONE = 1e-9;

function verdict({ status, compartment }: R0Condition, { names }: Typeset): Rich {
  if (status !== "fails")
    return sentence(
      locale.value,
      ANALYSIS[status === "holds" ? "conditionHolds" : "conditionMarginal"],
    );
  return compartment === null
    ? sentence(locale.value, ANALYSIS.conditionNotAtRest)
    : sentence(locale.value, ANALYSIS.conditionFails, { name: { tex: names[compartment] ?? "" } });
}

function conclusion(r0: R0): Rich {
  if (isUndecided(r0)) return sentence(locale.value, ANALYSIS.undecided);
  if (Math.abs(r0.value - 1) < AT_ONE) return sentence(locale.value, ANALYSIS.atOne);
  return sentence(locale.value, r0.value > 1 ? ANALYSIS.above : ANALYSIS.below);
}

export function thresholdConditions(typeset: Typeset, r0: R0): Block[] {
  const eigenvalues = {
    growth: { tex: texNumber(r0.growthRate) },
    leading: { tex: texNumber(r0.leadingEigenvalue) },
  };
  return [
    heading(sentence(locale.value, ANALYSIS.conditions), 3),
    paragraph(sentence(locale.value, ANALYSIS.conditionsChecked)),
    ...r0.conditions.map((one) =>
      paragraph(
        [`(${one.name})`],
        sentence(locale.value, ANALYSIS[one.name]),
        verdict(one, typeset),
      ),
    ),
    paragraph(sentence(locale.value, ANALYSIS.leading, eigenvalues), conclusion(r0)),
  ];
}
