import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { Fold } from "../controls/Fold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { translate } from "../state/locale.js";
import { Name, plainName } from "../text/Name.js";
import { Scrolls } from "../text/Scrolls.js";
import { Matrix, StateList, symbolOf } from "./numbers.js";

function Matrices({ r0 }: { r0: R0 }): JSX.Element {
  return (
    <div class="working">
      {(["F", "V", "K"] as const).map((name) => (
        <div class="equation" key={name}>
          <span>
            <Name symbol={name} /> =
          </span>
          <Matrix rows={r0[name]} />
        </div>
      ))}
      <p>{translate(COMMON.spectralRadius)}</p>
    </div>
  );
}

/** What the analysis inferred on the way to R0. */
export function NextGeneration({ r0 }: { r0: R0 }): JSX.Element {
  return (
    <section>
      <h2>{translate(COMMON.nextGeneration)}</h2>
      <dl>
        <dt>{translate(COMMON.infected)}</dt>
        <dd class="math">{r0.infected.map(symbolOf).map(plainName).join(", ")}</dd>
        <dt>{translate(COMMON.newInfections)}</dt>
        <dd class="math">
          <Scrolls class="short">
            {Object.entries(r0.newInfections).map(([name, formula]) => (
              <div key={name}>
                <Name symbol={symbolOf(name)} />
                {": "}
                {formula
                  .split(/(\p{L}[\p{L}\d_]*)/u)
                  .map((piece, at) =>
                    at % 2 ? <Name key={at} symbol={piece} /> : piece.replaceAll(" - ", " − "),
                  )}
              </div>
            ))}
          </Scrolls>
        </dd>
        <dt>{translate(COMMON.diseaseFreeState)}</dt>
        <dd>
          <StateList state={r0.diseaseFree} />
        </dd>
      </dl>
      <Fold title={translate(COMMON.working)}>{() => <Matrices r0={r0} />}</Fold>
    </section>
  );
}
