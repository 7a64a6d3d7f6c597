// The sections of the report, in order.

import { analysis } from "../analysis/analysis.js";
import { chance } from "../chance/chance.js";
import { courseTable, runChart } from "../chart/run-blocks.js";
import { comparison } from "../compare/comparison.js";
import { optimum, strategies } from "../control/optimum.js";
import { fitting } from "../data/fitting.js";
import { type Block, heading, notices, paragraph } from "../document/blocks.js";
import { runJob } from "../engine/jobs.js";
import { bifurcation } from "../explore/bifurcation.js";
import { portrait } from "../explore/portrait.js";
import { sensitivity } from "../explore/sensitivity.js";
import { threshold } from "../explore/threshold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPORT } from "../i18n/phrases/export.js";
import { ending } from "../results/Course.js";
import { builtIn } from "../shared/built-in.js";
import type { Job } from "../shared/job.js";
import { label, translate } from "../state/locale.js";
import type { Drawn } from "../state/results.js";
import { state } from "../state/store.js";
import { heatMap } from "../uncertainty/heat-map.js";
import { spreading } from "../uncertainty/spreading.js";

function simulation(drawn: Drawn): Block[] {
  const { method = "auto", step } = state.value;
  const how = [
    translate(EXPORT.solved, { method: translate(COMMON[method]) }),
    ...(step === undefined ? [] : [translate(EXPORT.stepped, { step })]),
  ];
  return [
    heading([translate(EXPORT.simulation)]),
    paragraph([how.join(" ")], [ending(drawn)]),
    ...notices(drawn.run.warnings),
    runChart(drawn),
    courseTable(drawn),
  ];
}

export async function report(drawn: Drawn): Promise<Block[]> {
  const { model, scenario } = state.value;
  const [source, description] = [builtIn(model)?.source, drawn.description];
  const preface = [
    source && `${translate(COMMON.source)}: ${source}`,
    scenario && `${translate(COMMON.scenario)}: ${label(scenario)}.`,
  ];
  const sections = [
    Promise.resolve(simulation(drawn)),
    ...[
      sensitivity,
      threshold,
      bifurcation,
      portrait,
      ...(state.value.compare ? [comparison] : []),
      fitting,
      heatMap,
      spreading,
      chance,
      optimum,
      strategies,
    ].map(async (study) => {
      const job: Job<Block[]> | undefined = study(description);
      return job ? runJob(job) : [];
    }),
  ];
  const parts = await Promise.all([runJob(analysis()), ...sections]);
  return [...preface.flatMap((line) => (line ? [paragraph([line])] : [])), ...parts.flat()];
}
