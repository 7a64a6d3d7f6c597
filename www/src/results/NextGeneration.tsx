import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { Fold } from "../controls/Fold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { familyKey, plainName } from "../shared/names.js";
import { lazy } from "../shell/lazy.js";
import { translate } from "../state/locale.js";
import { Name } from "../text/Name.js";
import { ScrollBox } from "../text/ScrollBox.js";
import { Matrix, StateList, symbolOf, symbolsOf } from "./numbers.js";

const HeldStill = lazy(() => import("./HeldStill.js"));

/** Splitting at this leaves the names at the odd indices. */
const NAME = /(\p{L}[\p{L}\d_]*(?:\[[^\]]*\])?)/u;
/** The members of a family differ only in their groups, so a few show what all are like. */
const MOST_MEMBERS = 3;
/** In characters. */
const LONGEST_OF_MEMBER = 160;

/** The names, with nothing in place of those members of a family that come after its first few. */
function firstMembers(names: readonly string[]): (string | undefined)[] {
  const counts = new Map<string, number>();
  return names.flatMap((name) => {
    const family = familyKey(name);
    const count = counts.get(family) ?? 0;
    counts.set(family, count + 1);
    return count > MOST_MEMBERS ? [] : [count < MOST_MEMBERS ? name : undefined];
  });
}

/** A formula in the model language, with its names in mathematical type. */
function TypedFormula({ text }: { text: string }): JSX.Element {
  const pieces = text
    .replaceAll(String(Math.PI), "π")
    .split(NAME)
    .map((piece, index) =>
      index % 2 === 1 ? <Name key={index} symbol={piece} /> : piece.replaceAll(" - ", " − "),
    );
  return <>{pieces}</>;
}

function NewInfections({ name, formula }: { name: string; formula: string }): JSX.Element {
  // A sum over many groups is cut after its first terms.
  const isCut = name.endsWith("]") && formula.length > LONGEST_OF_MEMBER;
  const end = formula.lastIndexOf("+", LONGEST_OF_MEMBER) + 1 || LONGEST_OF_MEMBER;
  const text = isCut ? `${formula.slice(0, end)} …` : formula;
  return (
    <>
      <Name symbol={symbolOf(name)} />
      {": "}
      <TypedFormula text={text} />
    </>
  );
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
  // The empty members of families would crowd out the rest.
  const occupied = Object.entries(r0.diseaseFree).filter(
    ([name, value]) => value !== 0 || !name.endsWith("]"),
  );
  const working = (
    <>
      <dl>
        <dt>{translate(COMMON.infected)}</dt>
        <dd class="math">{symbolsOf(r0.infected).map(plainName).join(", ")}</dd>
        <dt>{translate(COMMON.newInfections)}</dt>
        <dd class="math">
          <ScrollBox class="short">
            {firstMembers(Object.keys(r0.newInfections)).map((name, index) => (
              <div key={index}>
                {name ? <NewInfections name={name} formula={r0.newInfections[name] ?? ""} /> : "…"}
              </div>
            ))}
          </ScrollBox>
        </dd>
        <dt>{translate(COMMON.diseaseFreeState)}</dt>
        <dd>
          <StateList state={Object.fromEntries(occupied)} />
        </dd>
      </dl>
      <Fold title={translate(COMMON.working)}>{() => <Matrices r0={r0} />}</Fold>
    </>
  );
  return (
    <section>
      <h2>{translate(COMMON.nextGeneration)}</h2>
      {r0.periodic ? <HeldStill subject="r0">{working}</HeldStill> : working}
    </section>
  );
}
