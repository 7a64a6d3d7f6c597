import type { JSX } from "preact";
import { Amount } from "../controls/Choice.js";
import { Study } from "../document/Study.js";
import { Shown } from "../explore/Shown.js";
import { description } from "../state/results.js";
import { commit, state } from "../state/store.js";
import { words as common } from "../uncertainty/phrases.js";
import { chance } from "./chance.js";
import { words } from "./phrases.js";

export default function ChanceView(): JSX.Element | null {
  const [model, { paths, seed = 1 }] = [description.value, state.value];
  if (!model) return null;
  return (
    <Study title={words("title")} job={chance(model)} isLong>
      {paths === undefined ? (
        <button type="button" class="primary" onClick={() => commit({ paths: 500 })}>
          {words("draw")}
        </button>
      ) : (
        <>
          <Shown model={model} />
          <Amount
            label={words("paths")}
            value={paths}
            onCommit={(typed) => commit({ paths: typed })}
          />
          <Amount
            label={common("seed")}
            value={seed}
            onCommit={(typed) => commit({ seed: typed })}
          />
        </>
      )}
    </Study>
  );
}
