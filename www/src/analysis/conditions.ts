// The section that checks the conditions under which R0 is a threshold.
import type { R0, R0Condition } from "#library/types.js";
import { type Block, heading, paragraph, type Rich, texNumber } from "../document/blocks.js";
import { isUndecided } from "../results/remarks.js";
import type { Typeset } from "../shared/calls.js";
import { write } from "./phrases.js";

const AT_ONE = 1e-9;

function verdict({ status, compartment }: R0Condition, { names }: Typeset): Rich {
  if (status !== "fails") return write(status === "holds" ? "conditionHolds" : "conditionMarginal");
  return compartment === null
    ? write("conditionNotAtRest")
    : write("conditionFails", { name: { tex: names[compartment] ?? "" } });
}

function conclusion(r0: R0): Rich {
  if (isUndecided(r0)) return write("undecided");
  if (Math.abs(r0.value - 1) < AT_ONE) return write("atOne");
  return write(r0.value > 1 ? "above" : "below");
}

export function thresholdConditions(typeset: Typeset, r0: R0): Block[] {
  const eigenvalues = {
    growth: { tex: texNumber(r0.growthRate) },
    leading: { tex: texNumber(r0.leadingEigenvalue) },
  };
  return [
    heading(write("conditions"), 3),
    paragraph(write("conditionsChecked")),
    ...r0.conditions.map((one) =>
      paragraph([`(${one.name})`], write(one.name), verdict(one, typeset)),
    ),
    paragraph(write("leading", eigenvalues), conclusion(r0)),
  ];
}
