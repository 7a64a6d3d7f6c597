import type { JSX } from "preact";
import { Amount } from "../controls/Choice.js";
import { Study } from "../document/Study.js";
import { Shown } from "../explore/Shown.js";
import { STOCHASTIC } from "../i18n/phrases/stochastic.js";
import { UNCERTAINTY } from "../i18n/phrases/uncertainty.js";
import { translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { chance } from "./chance.js";

export default function ChanceView(): JSX.Element | null {
  const [model, { paths, seed = 1 }] = [description.value, state.value];
  if (!model) return null;
  return (
    <Study title={translate(STOCHASTIC.title)} job={chance(model)} isLong>
      {paths === undefined ? (
        <button type="button" class="primary" onClick={() => commit({ paths: 500 })}>
          {translate(STOCHASTIC.draw)}
        </button>
      ) : (
        <>
          <Shown model={model} />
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
