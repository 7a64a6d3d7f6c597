import type { JSX } from "preact";
import { Amount } from "../controls/Choice.js";
import { Study } from "../document/Study.js";
import { STOCHASTIC } from "../i18n/phrases/stochastic.js";
import { UNCERTAINTY } from "../i18n/phrases/uncertainty.js";
import { stochasticSection } from "../report/studies/stochastic.js";
import { DEFAULT_SEED } from "../report/subject.js";
import { locale, translate } from "../state/locale.js";
import { commit } from "../state/store.js";
import { presentSubject } from "../state/subject.js";
import { CompartmentChoice } from "./CompartmentChoice.js";

/** Enough to give a probability to within about five points in a hundred. */
const FIRST_PATHS = 500;

export default function StochasticView(): JSX.Element | null {
  const subject = presentSubject.value;
  if (!subject) return null;

  // The engine says at once why it draws no path of a model with delays.
  if (subject.model.delayed) {
    const asked = { ...subject, settings: { ...subject.settings, paths: FIRST_PATHS } };
    return <Study section={stochasticSection(asked, locale.value)} />;
  }

  const { paths, seed = DEFAULT_SEED } = subject.settings;
  return (
    <Study
      title={translate(STOCHASTIC.title)}
      section={stochasticSection(subject, locale.value)}
      isLong
    >
      {paths === undefined ? (
        <button type="button" class="primary" onClick={() => commit({ paths: FIRST_PATHS })}>
          {translate(STOCHASTIC.draw)}
        </button>
      ) : (
        <>
          <CompartmentChoice subject={subject} />
          <Amount
            label={translate(STOCHASTIC.paths)}
            value={paths}
            onCommit={(typed) => commit({ paths: typed })}
          />
          <Amount
            label={translate(UNCERTAINTY.seed)}
            value={seed}
            onCommit={(typed) => commit({ seed: typed })}
          />
        </>
      )}
    </Study>
  );
}
