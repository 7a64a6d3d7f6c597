// The main chart.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Simulation } from "#library/types.js";
import { Switch } from "../controls/Choice.js";
import { runCalls } from "../engine/jobs.js";
import { FIRST } from "../engine/load.js";
import { Exports } from "../export/Exports.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { TableBlock } from "../report/blocks.js";
import type { Solution } from "../report/charts/solution.js";
import {
  curves,
  reproductionChart,
  reproductionCurve,
  runChart,
  runTable,
} from "../report/charts/solution.js";
import { data } from "../state/data.js";
import { language, locale, translate } from "../state/locale.js";
import { isComputing, isStale, request } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { Handles } from "./Handles.js";
import { Legend } from "./Legend.js";
import { Plot } from "./Plot.js";
import { Crosshair, pointAt } from "./pointer.js";

export function ChartOptions(): JSX.Element {
  return (
    <div class="chart-options">
      <Switch
        label={translate(COMMON.logScale)}
        checked={state.value.log}
        onToggle={(log) => commit({ log })}
      />
      <Switch
        label={translate(COMMON.showReproduction)}
        checked={state.value.rt}
        onToggle={(rt) => commit({ rt })}
      />
    </div>
  );
}

interface Props {
  drawn: Solution;
  /** What the exported table holds of a run, if not just the curves. */
  tabulate?(run: Simulation): Solution;
}

/** The run at round times. The chart's own rows also hold every step that the solver took. */
async function tableAtRoundTimes({ drawn, tabulate }: Props): Promise<TableBlock> {
  const [text, values] = request.value;
  const { method, step, until, rt } = state.value;
  const options = { ...values, method, step, until, reproduction: rt };
  const [{ value: run, error }] = await runCalls([["simulate", text, options]], FIRST);
  if (!run) throw error;
  return runTable(locale.value, tabulate?.(run) ?? { ...drawn, run });
}

/** The curves of a run, R(t) beneath them if it was asked for, and the legend. */
export function Figure({ drawn, tabulate }: Props): JSX.Element {
  const { hide, log, ui } = state.value;
  const settings = { hide, log, data: data.value };
  const dependencies = [drawn, hide, log, data.value, language.value];
  const main = useMemo(() => curves(locale.value, drawn, settings), dependencies);
  const reproduction = useMemo(
    () => reproductionCurve(locale.value, drawn, settings),
    dependencies,
  );
  const hasExports = ui !== "chart";

  return (
    <>
      <div class="figure" data-stale={isStale.value} data-busy={isComputing.value}>
        <Plot class="main" spec={main} label={translate(COMMON.chart)} onPoint={pointAt}>
          {(frame) => (
            <>
              <Crosshair frame={frame} spec={main} />
              <Handles frame={frame} model={drawn.description} />
            </>
          )}
        </Plot>
        <span class="status">{translate(isComputing.value ? COMMON.computing : COMMON.stale)}</span>
      </div>
      {reproduction && (
        <div class="reproduction">
          <span class="name">
            <var>R</var>(<var>t</var>)
          </span>
          <Plot spec={reproduction} label={translate(COMMON.reproductionChart)} onPoint={pointAt}>
            {(frame) => <Crosshair frame={frame} spec={reproduction} />}
          </Plot>
          {hasExports && <Exports block={reproductionChart(locale.value, drawn, reproduction)} />}
        </div>
      )}
      <Legend drawn={drawn} />
      {hasExports && (
        <Exports
          block={{
            ...runChart(locale.value, drawn, settings),
            data: () => tableAtRoundTimes({ drawn, tabulate }),
          }}
        />
      )}
    </>
  );
}
