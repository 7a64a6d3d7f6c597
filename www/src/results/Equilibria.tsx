// Each equilibrium with its verdict, and the working behind it.

import type { JSX } from "preact";
import type { Diagnostic, Equilibrium, Stability } from "#library/types.js";
import { Fold } from "../controls/Fold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { routhRemarks, stabilityReason } from "../report/remarks.js";
import { talliesByFamily } from "../report/tallies.js";
import { plainName, splitName } from "../shared/names.js";
import { lazy } from "../shell/lazy.js";
import { locale, number, translate } from "../state/locale.js";
import { equilibria, isAnalysing, results } from "../state/results.js";
import { Notices } from "../text/Notices.js";
import { Matrix, MOST_ROWS, StateList, symbolOf } from "./numbers.js";
import { RootList } from "./RootList.js";
import { standingWarnings } from "./r0-warnings.js";

const DelayedVerdict = lazy(() => import("./DelayedVerdict.js"));
const HeldStill = lazy(() => import("./HeldStill.js"));
const StateByFamily = lazy(() => import("./StateByFamily.js"));

/** A monic polynomial in λ, from its coefficients in falling order. */
function Polynomial({ coefficients }: { coefficients: number[] }): JSX.Element {
  const degree = coefficients.length - 1;
  if (coefficients.length > MOST_ROWS) {
    return <p>{translate(COMMON.polynomialTooLarge, { degree })}</p>;
  }

  const term = (value: number, power: number): JSX.Element => (
    <span key={power}>
      {power < degree && ` ${value < 0 ? "−" : "+"}\u00a0${number(Math.abs(value))}\u00a0`}
      {power > 0 && <var>λ</var>}
      {power > 1 && <sup>{power}</sup>}
    </span>
  );
  return (
    <p class="math">
      {coefficients.map((value, index) => value !== 0 && term(value, degree - index))}
    </p>
  );
}

function Working({ equilibrium }: { equilibrium: Equilibrium }): JSX.Element {
  const { jacobian, eigenvalues, polynomial, routh } = equilibrium;
  return (
    <div class="working">
      <h4>{translate(COMMON.jacobian)}</h4>
      <Matrix rows={jacobian} />
      <h4>{translate(COMMON.eigenvalues)}</h4>
      <RootList roots={eigenvalues} />
      {polynomial && (
        <>
          <h4>{translate(COMMON.polynomial)}</h4>
          <Polynomial coefficients={polynomial} />
        </>
      )}
      {routh && (
        <>
          <h4>{translate(COMMON.routh)}</h4>
          <Matrix class="routh" rows={routh.table} />
          <p>{routhRemarks(locale.value, routh).join(" ")}</p>
        </>
      )}
    </div>
  );
}

function Verdict({ equilibrium }: { equilibrium: Equilibrium }): JSX.Element {
  return (
    <>
      <p>{stabilityReason(locale.value, equilibrium)}</p>
      <Fold title={translate(COMMON.working)}>{() => <Working equilibrium={equilibrium} />}</Fold>
    </>
  );
}

function EquilibriumCard({ equilibrium }: { equilibrium: Equilibrium }): JSX.Element {
  const { kind, verdict, state, delayed } = equilibrium;
  const hasGroups = Object.keys(state).some((name) => splitName(name).groups);
  return (
    <article>
      <h3>
        {translate(COMMON[kind])}{" "}
        <span class={`verdict ${verdict}`}>{translate(COMMON[verdict])}</span>
      </h3>
      {hasGroups ? <StateByFamily state={state} /> : <StateList state={state} />}
      {delayed ? (
        <DelayedVerdict equilibrium={equilibrium} />
      ) : (
        <Verdict equilibrium={equilibrium} />
      )}
    </article>
  );
}

function closingRemarks(found: Stability): string[] {
  const remarks: string[] = [];
  if (found.equilibria.length === 0) {
    remarks.push(translate(COMMON.noEquilibrium));
  } else if (found.complete && found.equilibria.every(({ kind }) => kind === "disease-free")) {
    remarks.push(translate(COMMON.noEndemic));
  }
  if (found.continuum) remarks.push(translate(COMMON.continuum));
  if (found.tallies.length > 0) {
    const names = talliesByFamily(found)
      .map((name) => plainName(symbolOf(name)))
      .join(", ");
    remarks.push(translate(COMMON.tallies, { names }));
  }
  return remarks;
}

/** Whether a fault is not already shown beside the chart. */
function isNew({ message }: Diagnostic): boolean {
  const { run, r0 } = results.value ?? {};
  const shown = [run?.error, ...(run?.value?.warnings ?? []), ...standingWarnings(r0?.value)];
  return shown.every((other) => other?.message !== message);
}

export function Equilibria(): JSX.Element {
  const { value: found, error } = equilibria.value?.outcome ?? {};
  const findings = (
    <>
      <Notices
        error={error && isNew(error) ? error : undefined}
        warnings={found?.warnings.filter(isNew)}
      />
      {found?.equilibria.map((equilibrium, index) => (
        <EquilibriumCard key={index} equilibrium={equilibrium} />
      ))}
      {found && <p class="aside">{closingRemarks(found).join(" ")}</p>}
    </>
  );
  const isPeriodic = results.value?.r0.value?.periodic;
  return (
    <section class="equilibria" data-busy={isAnalysing.value}>
      <h2>{translate(COMMON.equilibria)}</h2>
      {isPeriodic ? <HeldStill subject="equilibria">{findings}</HeldStill> : findings}
    </section>
  );
}
