import { conditions as pontryagin } from "../control/conditions.js";
import { type Block, notices, paragraph, sentence } from "../document/blocks.js";
import { ANALYSIS } from "../i18n/phrases/analysis.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { locale } from "../state/locale.js";
import { request } from "../state/results.js";
import { thresholdConditions } from "./conditions.js";
import { endemic } from "./endemic.js";
import { diseaseFree, reproduction } from "./reproduction.js";
import { stability } from "./stability.js";
import { system } from "./system.js";

/** The worked analysis of the current model. */
export function analysis(): Job<Block[]> {
  const asked = request.value;
  return job(
    [
      ["describe", ...asked],
      ["typeset", ...asked],
      ["derive", ...asked],
      ["r0", ...asked],
      ["stability", ...asked],
    ],
    ([{ value: model }, { value: typeset }, { value: derived, error }, { value: r0 }, found]) => {
      if (!model || !typeset || !derived) return notices([error]);
      const conditions = { tex: derived.assumptions.join(",\\ ") };
      const remarks = [...derived.warnings, ...(found.value?.warnings ?? []), found.error];
      return [
        ...system(model, typeset, derived),
        ...notices(
          remarks.filter((remark) => remark?.code !== "no-closed-form" || remark.args.name === "H"),
        ),
        ...(conditions.tex
          ? [paragraph(sentence(locale.value, ANALYSIS.assuming, { conditions }))]
          : []),
        ...(r0
          ? [
              ...diseaseFree(typeset, derived, r0),
              ...reproduction(typeset, derived, r0),
              ...thresholdConditions(typeset, r0),
            ]
          : []),
        ...(found.value && derived.infected.length > 0
          ? endemic(typeset, derived, found.value)
          : []),
        ...(found.value ? stability(typeset, derived, found.value) : []),
        ...(derived.control ? pontryagin(model.time, typeset, derived.control) : []),
      ];
    },
  );
}
