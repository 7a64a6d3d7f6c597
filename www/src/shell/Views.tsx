import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { COMMON } from "../i18n/phrases/common.js";
import { Course } from "../results/Course.js";
import { Equilibria } from "../results/Equilibria.js";
import { NextGeneration } from "../results/NextGeneration.js";
import { builtIn } from "../shared/built-in.js";
import { translate } from "../state/locale.js";
import { description, drawn, isStale, results } from "../state/results.js";
import { VIEWS } from "../state/state.js";
import { commit, IS_FRAMED, openModel, openView } from "../state/store.js";
import { lazy } from "./lazy.js";

/** In heights of the window: tabs that end below the first are scrolled up to the second. */
const LOWEST_TABS = 0.65;
const RAISED_TABS = 0.15;

const GroupedCourse = lazy(() => import("../groups/GroupedCourse.js"));
const EventList = lazy(() => import("../events/EventList.js"));
const Matrices = lazy(() => import("../groups/Matrices.js"));

function Results(): JSX.Element {
  const r0 = results.value?.r0.value;
  const solution = isStale.value ? undefined : drawn.value;
  const grouped = description.value?.families.length ? description.value : undefined;
  const CourseOfModel = grouped ? GroupedCourse : Course;
  return (
    <>
      <div class="columns">
        <div>
          {solution && <CourseOfModel drawn={solution} />}
          {solution?.run.events[0] && <EventList drawn={solution} />}
          {r0 && <NextGeneration r0={r0} />}
        </div>
        <Equilibria />
      </div>
      {grouped && <Matrices model={grouped} />}
    </>
  );
}

// These bring the editor, the typesetter and the full engine with them, so each is fetched when
// first opened.
const Editor = lazy(() => import("../editor/ModelView.js"));
const Analysis = lazy(() => import("../views/AnalysisView.js"));
const Explore = lazy(() => import("../views/ExploreView.js"));
const Compare = lazy(() => import("../views/CompareView.js"));
const Data = lazy(() => import("../data/DataView.js"));
const Uncertainty = lazy(() => import("../views/UncertaintyView.js"));
const Stochastic = lazy(() => import("../views/StochasticView.js"));
const Control = lazy(() => import("../views/ControlView.js"));
const Report = lazy(() => import("../views/ReportView.js"));
// This brings the notes on every built-in model.
const About = lazy(() => import("../results/About.js"));

/** The tabs beneath the chart, and what the chosen one holds. */
export function Views(): JSX.Element {
  const model = builtIn(openModel.value);
  const views = VIEWS.filter((view) => view !== "about" || model);
  const chosen = views.find((view) => view === openView.value) ?? "results";
  const tabs = useRef<HTMLElement>(null);
  const isDrawn = useComputed(() => drawn.value !== undefined).value;

  // A tab's contents would otherwise open below the edge of the screen. A frame is left where its
  // host put it.
  useEffect(() => {
    const { top = 0, bottom = 0 } = tabs.current?.getBoundingClientRect() ?? {};
    const isTooLow = bottom > LOWEST_TABS * innerHeight;
    if (isTooLow && openView.peek() && !IS_FRAMED) scrollBy(0, top - RAISED_TABS * innerHeight);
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
            {translate(view === "chance" ? COMMON.stochastic : COMMON[view])}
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
      {chosen === "chance" && <Stochastic />}
      {chosen === "control" && <Control />}
      {chosen === "report" && <Report />}
      {chosen === "about" && model && <About model={model} />}
    </div>
  );
}
