import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { COMMON } from "../i18n/phrases/common.js";
import { Course } from "../results/Course.js";
import { Equilibria } from "../results/Equilibria.js";
import { NextGeneration } from "../results/NextGeneration.js";
import { builtIn } from "../shared/built-in.js";
import { translate } from "../state/locale.js";
import { drawn, isStale, results } from "../state/results.js";
import { VIEWS } from "../state/state.js";
import { commit, IS_FRAMED, openModel, openView } from "../state/store.js";
import { lazy } from "./lazy.js";

function Results(): JSX.Element {
  const r0 = results.value?.r0.value;
  return (
    <div class="columns">
      <div>
        {drawn.value && !isStale.value && <Course drawn={drawn.value} />}
        {r0 && <NextGeneration r0={r0} />}
      </div>
      <Equilibria />
    </div>
  );
}

// These bring the editor, the typesetter and the full engine with them, so each is fetched when first opened.
const Editor = lazy(() => import("../editor/ModelView.js"));
const Analysis = lazy(() => import("../analysis/AnalysisView.js"));
const Explore = lazy(() => import("../explore/ExploreView.js"));
const Compare = lazy(() => import("../compare/CompareView.js"));
const Data = lazy(() => import("../data/DataView.js"));
const Uncertainty = lazy(() => import("../uncertainty/UncertaintyView.js"));
const Chance = lazy(() => import("../chance/ChanceView.js"));
const Control = lazy(() => import("../control/ControlView.js"));
const Report = lazy(() => import("../export/ReportView.js"));
// This brings the notes on every built-in model.
const About = lazy(() => import("../results/About.js"));

/** The tabs beneath the chart, and what the chosen one holds. */
export function Views(): JSX.Element {
  const model = builtIn(openModel.value);
  const views = VIEWS.filter((view) => view !== "about" || model);
  const chosen = views.find((view) => view === openView.value) ?? "results";
  const [tabs, isDrawn] = [
    useRef<HTMLElement>(null),
    useComputed(() => drawn.value !== undefined).value,
  ];
  // A tab's contents would otherwise open below the edge of the screen. A frame is left where its host put it.
  useEffect(() => {
    const { top = 0, bottom = 0 } = tabs.current?.getBoundingClientRect() ?? {};
    if (openView.peek() && !IS_FRAMED && bottom > 0.65 * innerHeight)
      scrollBy(0, top - 0.15 * innerHeight);
  }, [chosen, isDrawn]);
  return (
    <div class="views" data-open={chosen !== "results"}>
      <nav ref={tabs} aria-label={translate(COMMON.views)}>
        {views.map((view) => (
          <button
            key={view}
            type="button"
            aria-current={view === chosen}
            onClick={() => commit({ view: view === "results" ? undefined : view })}
          >
            {translate(COMMON[view])}
          </button>
        ))}
      </nav>
      {chosen === "results" && <Results />}
      {chosen === "model" && <Editor />}
      {chosen === "analysis" && <Analysis />}
      {chosen === "explore" && <Explore />}
      {chosen === "compare" && <Compare />}
      {chosen === "data" && <Data />}
      {chosen === "uncertainty" && <Uncertainty />}
      {chosen === "chance" && <Chance />}
      {chosen === "control" && <Control />}
      {chosen === "report" && <Report />}
      {chosen === "about" && model && <About model={model} />}
    </div>
  );
}
