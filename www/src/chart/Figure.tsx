import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Switch } from "../controls/Choice.js";
import { Exports } from "../export/Exports.js";
import { COMMON } from "../i18n/phrases/common.js";
import { data } from "../state/data.js";
import { language, translate } from "../state/locale.js";
import { type Drawn, isComputing, isStale } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { curves, reproductionCurve } from "./curves.js";
import { Handles } from "./Handles.js";
import { Legend } from "./Legend.js";
import { Plot } from "./Plot.js";
import { Crosshair, point } from "./pointer.js";
import { reproductionChart, runChart, runTable } from "./run-blocks.js";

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

/** The curves of a run, R(t) beneath them if it was asked for, and the legend. */
export function Figure({ drawn }: { drawn: Drawn }): JSX.Element {
  const { hide, log = false } = state.value;
  const [main, reproduction] = useMemo(
    () => [curves(drawn, hide ?? [], log), reproductionCurve(drawn, log)] as const,
    [drawn, hide, log, language.value, data.value],
  );
  return (
    <>
      <div class="figure" data-stale={isStale.value} data-busy={isComputing.value}>
        <Plot class="main" spec={main} label={translate(COMMON.chart)} onPoint={point}>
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
          <Plot spec={reproduction} label={translate(COMMON.reproductionChart)} onPoint={point}>
            {(frame) => <Crosshair frame={frame} spec={reproduction} />}
          </Plot>
          {state.value.ui !== "chart" && (
            <Exports what={() => reproductionChart(drawn, reproduction)} />
          )}
        </div>
      )}
      <Legend drawn={drawn} />
      {state.value.ui !== "chart" && (
        <Exports what={() => ({ ...runChart(drawn), data: () => runTable(drawn) })} />
      )}
    </>
  );
}
