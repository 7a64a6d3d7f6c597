import type { JSX } from "preact";
import { say } from "../i18n/language.js";
import { About } from "../results/About.js";
import { Course } from "../results/Course.js";
import { Equilibria } from "../results/Equilibria.js";
import { NextGeneration } from "../results/NextGeneration.js";
import { builtIn } from "../state/built-in.js";
import { drawn, isStale, modelText, results } from "../state/results.js";
import { VIEWS } from "../state/state.js";
import { adjust, commit, state } from "../state/store.js";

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

function ModelText(): JSX.Element {
  return (
    <textarea
      class="model-text"
      aria-label={say("modelText")}
      spellcheck={false}
      rows={24}
      value={modelText.value}
      onInput={({ currentTarget }) => adjust({ model: undefined, text: currentTarget.value })}
      onBlur={() => commit()}
    />
  );
}

/** The tabs beneath the chart, and what the chosen one holds. */
export function Views(): JSX.Element {
  const model = builtIn(state.value.model);
  const views = VIEWS.filter((view) => view !== "about" || model);
  const chosen = views.find((view) => view === state.value.view) ?? "results";
  return (
    <div class="views">
      <nav aria-label={say("views")}>
        {views.map((view) => (
          <button
            key={view}
            type="button"
            aria-current={view === chosen}
            onClick={() => commit({ view: view === "results" ? undefined : view })}
          >
            {say(view)}
          </button>
        ))}
      </nav>
      {chosen === "results" && <Results />}
      {chosen === "model" && <ModelText />}
      {chosen === "about" && model && <About model={model} />}
    </div>
  );
}
