import { GAIN, LOSS, THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, heading, notices, sentence } from "../document/blocks.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPLORE } from "../i18n/phrases/explore.js";
import type { Description } from "../shared/calls.js";
import type { Mark } from "../shared/chart-spec.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { locale, translate } from "../state/locale.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { planeOf } from "./choices.js";

export function portrait(model: Description): Job<Block[]> | undefined {
  const [[x, y], [text, values]] = [planeOf(model), request.value];
  if (!x || !y || model.compartments.length < 2) return undefined;
  const options = { ...values, until: state.value.until, x: x.name, y: y.name };
  return job(
    [
      ["portrait", text, options],
      ["stability", text, values],
    ],
    ([{ value: runs, error }, { value: found }]) => {
      if (!runs) return [heading(sentence(locale.value, EXPLORE.portrait)), ...notices([error])];
      const marks = (found?.equilibria ?? []).map(
        ({ state: at, kind, verdict, verdictAtFixedTotals }): Mark => ({
          at: [at[x.name] ?? Number.NaN, at[y.name] ?? Number.NaN],
          colour: THEME.ink,
          hollow: (verdictAtFixedTotals ?? verdict) !== "stable",
          label: translate(COMMON[kind]),
        }),
      );
      const [own, other] = [
        { colour: GAIN, width: 2.5 },
        { colour: LOSS, width: 1 },
      ];
      return [
        heading(sentence(locale.value, EXPLORE.portrait)),
        {
          kind: "chart",
          caption: translate(EXPLORE.trajectories, {
            x: plainName(x.symbol),
            y: plainName(y.symbol),
          }),
          height: 380,
          spec: {
            x: { title: titled(x), include: [0] },
            y: { title: titled(y), include: [0] },
            columns: runs.flat(),
            lines: runs
              .map((_, at) => ({
                x: 2 * at,
                y: 2 * at + 1,
                arrow: true,
                name: `${translate(at === 0 ? EXPLORE.ownRun : EXPLORE.otherRuns)} ${at || ""}`,
                ...(at === 0 ? own : other),
              }))
              .reverse(),
            marks,
          },
          legend: [
            { ...own, label: translate(EXPLORE.ownRun) },
            { ...other, label: translate(EXPLORE.otherRuns) },
            { colour: THEME.ink, shape: "dot", label: translate(EXPLORE.stableState) },
            { colour: THEME.ink, shape: "ring", label: translate(EXPLORE.otherState) },
          ],
        },
      ];
    },
  );
}
