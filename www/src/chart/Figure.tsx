import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { language, say } from "../i18n/language.js";
import { type Drawn, isComputing, isStale } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { curves, reproductionCurve } from "./curves.js";
import { Legend } from "./Legend.js";
import { Plot } from "./Plot.js";
import { Crosshair, point } from "./pointer.js";

function Switch({ name, text }: { name: "log" | "rt"; text: string }): JSX.Element {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={state.value[name] ?? false}
        onChange={({ currentTarget }) => commit({ [name]: currentTarget.checked || undefined })}
      />
      {text}
    </label>
  );
}

export function ChartOptions(): JSX.Element {
  return (
    <div class="chart-options">
      <Switch name="log" text={say("logScale")} />
      <Switch name="rt" text={say("showReproduction")} />
    </div>
  );
}

/** The curves of a run, R(t) beneath them if it was asked for, and the legend. */
export function Figure({ drawn }: { drawn: Drawn }): JSX.Element {
  const { hide, log = false } = state.value;
  const [main, reproduction] = useMemo(
    () => [curves(drawn, hide ?? [], log), reproductionCurve(drawn, log)] as const,
    [drawn, hide, log, language.value],
  );
  return (
    <>
      <div class="figure" data-stale={isStale.value} data-busy={isComputing.value}>
        <Plot class="main" spec={main} label={say("chart")} onPoint={point}>
          {(frame) => <Crosshair frame={frame} spec={main} />}
        </Plot>
        <span class="status">{say(isComputing.value ? "computing" : "stale")}</span>
      </div>
      {reproduction && (
        <div class="reproduction">
          <span class="name">
            <var>R</var>(<var>t</var>)
          </span>
          <Plot spec={reproduction} label={say("reproductionChart")} onPoint={point}>
            {(frame) => <Crosshair frame={frame} spec={reproduction} />}
          </Plot>
        </div>
      )}
      <Legend drawn={drawn} />
    </>
  );
}
