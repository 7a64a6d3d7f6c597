import { GAIN, LOSS, THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, heading, notices } from "../document/blocks.js";
import { say } from "../i18n/language.js";
import type { Description } from "../shared/calls.js";
import type { Mark } from "../shared/chart-spec.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { request } from "../state/results.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { planeOf } from "./choices.js";
import { words, write } from "./phrases.js";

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
      if (!runs) return [heading(write("portrait")), ...notices([error])];
      const marks = (found?.equilibria ?? []).map(
        ({ state: at, kind, verdict, verdictAtFixedTotals }): Mark => ({
          at: [at[x.name] ?? Number.NaN, at[y.name] ?? Number.NaN],
          colour: THEME.ink,
          hollow: (verdictAtFixedTotals ?? verdict) !== "stable",
          label: say(kind),
        }),
      );
      const [own, other] = [
        { colour: GAIN, width: 2.5 },
        { colour: LOSS, width: 1 },
      ];
      return [
        heading(write("portrait")),
        {
          kind: "chart",
          caption: words("trajectories", { x: plainName(x.symbol), y: plainName(y.symbol) }),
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
                name: `${words(at === 0 ? "ownRun" : "otherRuns")} ${at || ""}`,
                ...(at === 0 ? own : other),
              }))
              .reverse(),
            marks,
          },
          legend: [
            { ...own, label: words("ownRun") },
            { ...other, label: words("otherRuns") },
            { colour: THEME.ink, shape: "dot", label: words("stableState") },
            { colour: THEME.ink, shape: "ring", label: words("otherState") },
          ],
        },
      ];
    },
  );
}
