import type { Threshold } from "#library/study-types.js";
import { GAIN, THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import {
  type Block,
  heading,
  notices,
  paragraph,
  type Rich,
  sentence,
} from "../document/blocks.js";
import { EXPLORE } from "../i18n/phrases/explore.js";
import type { Description } from "../shared/calls.js";
import type { Mark } from "../shared/chart-spec.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { locale, number, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { plainName } from "../text/Name.js";
import { intervalOf, varied } from "./choices.js";

function sentences({ values, rising, r0, from, to }: Threshold, name: string): Rich[] {
  const known = r0.filter(Number.isFinite);
  const least = Math.min(...known);
  if (values.length > 0)
    return values.map((value, at) =>
      sentence(locale.value, rising[at] ? EXPLORE.rises : EXPLORE.falls, {
        value: `${name} = ${number(value, 6)}`,
      }),
    );
  if (least > 1) return [sentence(locale.value, EXPLORE.neverEnough, { name, from, to, least })];
  return Math.max(...known) < 1
    ? [sentence(locale.value, EXPLORE.alwaysEnough, { name, from, to })]
    : [];
}

export function threshold(model: Description): Job<Block[]> | undefined {
  const parameter = varied(model);
  if (!parameter) return undefined;
  return job(
    [
      ["threshold", ...intervalOf(parameter)],
      ["r0", ...request.value],
    ],
    ([{ value: found, error }, { value: now }]) => {
      const name = plainName(parameter.symbol);
      if (!found)
        return [heading(sentence(locale.value, EXPLORE.threshold, { name })), ...notices([error])];
      const said = sentences(found, name);
      const marks = found.values.map(
        (value): Mark => ({ at: [value, 1], colour: GAIN, label: `${name} = ${number(value)}` }),
      );
      if (now && parameter.value >= found.from && parameter.value <= found.to) {
        marks.push({
          at: [parameter.value, now.value],
          colour: THEME.ink,
          hollow: true,
          label: translate(EXPLORE.present),
        });
      }
      // Towards a rate of zero R0 may grow without bound, and the rest of the curve would be flattened.
      const ceiling =
        3 * Math.max(1, now?.value ?? 0, ...found.r0.slice(50).filter(Number.isFinite));
      const heights = Float64Array.from(found.r0, (value) =>
        value <= ceiling ? value : Number.NaN,
      );
      return [
        heading(sentence(locale.value, EXPLORE.threshold, { name })),
        paragraph(...said),
        ...notices(
          found.warnings.filter(
            ({ code }) =>
              code === "partly-undefined" || (code === "no-threshold" && said.length === 0),
          ),
        ),
        {
          kind: "chart",
          caption: translate(EXPLORE.against, { name }),
          height: 260,
          spec: {
            x: { title: titled(parameter), tight: true },
            y: { title: "R₀", include: [0, 1] },
            columns: [Float64Array.from(found.parameter), heights],
            lines: [{ x: 0, y: 1, colour: THEME.ink, width: 2, name: "R₀" }],
            rules: [{ y: 1 }],
            marks,
          },
          legend: [],
        },
      ];
    },
  );
}
