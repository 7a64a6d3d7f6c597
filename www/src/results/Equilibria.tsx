import type { JSX } from "preact";
import type { Equilibrium } from "#library/types.js";
import { Fold } from "../controls/Fold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { number, translate } from "../state/locale.js";
import { equilibria, isAnalysing, results } from "../state/results.js";
import { plainName } from "../text/Name.js";
import { Notices } from "../text/Notices.js";
import { Matrix, MOST_ROWS, StateList, symbolOf } from "./numbers.js";

export function reason({ verdict, verdictAtFixedTotals, eigenvalues }: Equilibrium): string {
  if (verdict === "stable") return translate(COMMON.whyStable);
  if (verdict === "unstable")
    return translate(COMMON.whyUnstable, { value: number(eigenvalues[0]?.re ?? 0) });
  return translate(COMMON[verdictAtFixedTotals === "stable" ? "whyConserved" : "whyMarginal"]);
}

function Polynomial({ coefficients }: { coefficients: number[] }): JSX.Element {
  const terms = coefficients.map((value, at) => ({
    value,
    power: coefficients.length - 1 - at,
    isFirst: at === 0,
  }));
  return (
    <p class="math">
      {terms
        .filter(({ value }) => value !== 0)
        .map(({ value, power, isFirst }) => (
          <span key={power}>
            {!isFirst && ` ${value < 0 ? "−" : "+"}\u00a0${number(Math.abs(value))}\u00a0`}
            {power > 0 && <var>λ</var>}
            {power > 1 && <sup>{power}</sup>}
          </span>
        ))}
    </p>
  );
}

function Working({
  equilibrium: { jacobian, eigenvalues, polynomial, routh },
}: {
  equilibrium: Equilibrium;
}): JSX.Element {
  const written = eigenvalues
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => number(re) + (im > 0 ? ` ± ${number(im)}i` : ""));
  return (
    <div class="working">
      <h4>{translate(COMMON.jacobian)}</h4>
      <Matrix rows={jacobian} />
      <h4>{translate(COMMON.eigenvalues)}</h4>
      <ul class="state">
        {written.map((value, at) => (
          <li key={at}>{value}</li>
        ))}
      </ul>
      {polynomial && polynomial.length <= MOST_ROWS && (
        <>
          <h4>{translate(COMMON.polynomial)}</h4>
          <Polynomial coefficients={polynomial} />
        </>
      )}
      {routh && (
        <>
          <h4>{translate(COMMON.routh)}</h4>
          <Matrix class="routh" rows={routh.table} />
          <p>
            {routh.cases.map(({ kind, row }) => `${translate(COMMON[kind], { row: row + 1 })} `)}
            {translate(COMMON.signChanges, { count: routh.signChanges })}
          </p>
        </>
      )}
    </div>
  );
}

/** Each equilibrium with its verdict, and the working behind it. */
export function Equilibria(): JSX.Element {
  const { value: found, error } = equilibria.value?.outcome ?? {};
  const { run, r0 } = results.value ?? {};
  // What has been said beside the chart is not said again.
  const said = [run?.error, ...(run?.value?.warnings ?? []), ...(r0?.value?.warnings ?? [])].map(
    (one) => one?.message,
  );
  const isMissing =
    found?.complete &&
    found.equilibria.length > 0 &&
    found.equilibria.every(({ kind }) => kind === "disease-free");
  return (
    <section class="equilibria" data-busy={isAnalysing.value}>
      <h2>{translate(COMMON.equilibria)}</h2>
      <Notices
        error={said.includes(error?.message) ? undefined : error}
        warnings={found?.warnings.filter(({ message }) => !said.includes(message))}
      />
      {found?.equilibria.map((equilibrium, at) => (
        <article key={at}>
          <h3>
            {translate(COMMON[equilibrium.kind])}{" "}
            <span class={`verdict ${equilibrium.verdict}`}>
              {translate(COMMON[equilibrium.verdict])}
            </span>
          </h3>
          <StateList state={equilibrium.state} />
          <p>{reason(equilibrium)}</p>
          <Fold title={translate(COMMON.working)}>
            {() => <Working equilibrium={equilibrium} />}
          </Fold>
        </article>
      ))}
      {found && (
        <p class="aside">
          {found.equilibria.length === 0 && `${translate(COMMON.noEquilibrium)} `}
          {isMissing && `${translate(COMMON.noEndemic)} `}
          {found.continuum && `${translate(COMMON.continuum)} `}
          {found.tallies.length > 0 &&
            translate(COMMON.tallies, {
              names: found.tallies.map(symbolOf).map(plainName).join(", "),
            })}
        </p>
      )}
    </section>
  );
}
