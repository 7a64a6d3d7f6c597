import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { Fold } from "../controls/Fold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { plainName } from "../shared/names.js";
import { translate } from "../state/locale.js";
import { Name } from "../text/Name.js";
import { ScrollBox } from "../text/ScrollBox.js";
import { Matrix, StateList, symbolOf } from "./numbers.js";

/** Splitting at this leaves the names at the odd indices. */
const NAME = /(\p{L}[\p{L}\d_]*)/u;

/** A formula in the model language, with its names in mathematical type. */
function TypedFormula({ text }: { text: string }): JSX.Element {
  const pieces = text
    .split(NAME)
    .map((piece, index) =>
      index % 2 === 1 ? <Name key={index} symbol={piece} /> : piece.replaceAll(" - ", " − "),
    );
  return <>{pieces}</>;
}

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
          <ScrollBox class="short">
            {Object.entries(r0.newInfections).map(([name, formula]) => (
              <div key={name}>
                <Name symbol={symbolOf(name)} />
                {": "}
                <TypedFormula text={formula} />
              </div>
            ))}
          </ScrollBox>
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
