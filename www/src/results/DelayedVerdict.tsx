// Why an equilibrium with delays has its verdict: the characteristic equation, and its roots.

import type { JSX } from "preact";
import { Fragment } from "preact";
import type { Equilibrium } from "#library/types.js";
import { Plot } from "../chart/Plot.js";
import { Fold } from "../controls/Fold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { DELAYS } from "../i18n/phrases/delays.js";
import { complexPlane } from "../report/analysis/complex-plane.js";
import { delayedReason } from "../report/delays.js";
import { locale, number, translate } from "../state/locale.js";
import { Matrix } from "./numbers.js";
import { RootList } from "./RootList.js";

interface Props {
  equilibrium: Equilibrium;
}

function MatrixName({ index }: { index: number }): JSX.Element {
  return (
    <>
      <var>J</var>
      <sub>{index}</sub>
    </>
  );
}

function CharacteristicEquation({ lags }: { lags: number[] }): JSX.Element {
  return (
    <p class="math">
      det(<var>λ</var>
      <b>I</b> −&nbsp;
      <MatrixName index={0} />
      {lags.map((lag, index) => (
        <Fragment key={index}>
          {" −\u00a0"}
          <MatrixName index={index + 1} />
          &nbsp;e
          <sup>
            −{number(lag)}
            <var>λ</var>
          </sup>
        </Fragment>
      ))}
      )&nbsp;=&nbsp;0
    </p>
  );
}

function NamedMatrix({ index, rows }: { index: number; rows: number[][] }): JSX.Element {
  return (
    <div class="equation">
      <span class="math">
        <MatrixName index={index} /> =
      </span>
      <Matrix rows={rows} />
    </div>
  );
}

function Working({ equilibrium }: Props): JSX.Element {
  const delayed = equilibrium.delayed ?? [];
  const { spec, caption, height } = complexPlane(locale.value, equilibrium);
  return (
    <div class="working">
      <h4>{translate(DELAYS.equation)}</h4>
      <CharacteristicEquation lags={delayed.map(({ lag }) => lag)} />
      <h4>{translate(DELAYS.byPresent)}</h4>
      <NamedMatrix index={0} rows={equilibrium.jacobian} />
      {delayed.map(({ lag, matrix }, index) => (
        <Fragment key={index}>
          <h4>{translate(DELAYS.byDelayed, { time: `t − ${number(lag)}` })}</h4>
          <NamedMatrix index={index + 1} rows={matrix} />
        </Fragment>
      ))}
      <h4>{translate(DELAYS.rightmost)}</h4>
      <RootList roots={equilibrium.eigenvalues} />
      <Plot spec={spec} label={caption} height={height} />
    </div>
  );
}

export default function DelayedVerdict({ equilibrium }: Props): JSX.Element {
  return (
    <>
      <p>{delayedReason(locale.value, equilibrium)}</p>
      <Fold title={translate(COMMON.working)}>{() => <Working equilibrium={equilibrium} />}</Fold>
    </>
  );
}
