import type { JSX } from "preact";
import { Amount, Choice, optionsOf } from "../controls/Choice.js";
import { rangedFirst } from "../controls/order.js";
import { Study } from "../document/Study.js";
import { inputsOf } from "../explore/choices.js";
import { Shown } from "../explore/Shown.js";
import { COMMON } from "../i18n/phrases/common.js";
import { UNCERTAINTY } from "../i18n/phrases/uncertainty.js";
import type { Description, Input } from "../shared/calls.js";
import { spliced } from "../shared/lists.js";
import { replacing } from "../state/interventions.js";
import { translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { DISTRIBUTIONS, MEASURES, type Spread } from "../state/state.js";
import { commit, state } from "../state/store.js";
import { heatMap } from "./heat-map.js";
import { measureName } from "./question.js";
import { DEFAULT_RUNS, spreading } from "./spreading.js";

/** A range to start from: the present value times two factors, within the input's own range. */
function around({ value, range }: Input, factors: [number, number]): [number, number] {
  const [least, most] = range ?? [-Infinity, Infinity];
  const [a = 0, b = 1] =
    value === 0
      ? (range ?? [])
      : factors.map((factor) =>
          Number(Math.min(most, Math.max(least, factor * value)).toPrecision(3)),
        );
  return [Math.min(a, b), Math.max(a, b)];
}

function Ends({
  low,
  high,
  onChange,
}: {
  low: number;
  high: number;
  onChange(low: number, high: number): void;
}): JSX.Element {
  return (
    <>
      <Amount
        label={translate(UNCERTAINTY.from)}
        value={low}
        onCommit={(typed = low) => onChange(typed, high)}
      />
      <Amount
        label={translate(UNCERTAINTY.to)}
        value={high}
        onCommit={(typed = high) => onChange(low, typed)}
      />
    </>
  );
}

function MapStudy({ model }: { model: Description }): JSX.Element {
  const { map } = state.value;
  const axisOf = (input: Input): readonly [string, number, number] => [
    input.ascii,
    ...around(input, [0.1, 2.5]),
  ];
  const axis = ([name, from, to]: readonly [string, number, number], at: number): JSX.Element => {
    const others = model.parameters.filter(({ ascii }) => ascii !== map?.[1 - at]?.[0]);
    const choose = (chosen: string): void =>
      commit({
        map: map && spliced(map, at, ...others.filter(({ ascii }) => ascii === chosen).map(axisOf)),
      });
    return (
      <div class="toolbar whole" key={at}>
        <Choice
          label={translate(at ? UNCERTAINTY.up : UNCERTAINTY.across)}
          value={name}
          options={optionsOf(others)}
          onChoose={choose}
        />
        <Ends
          low={from}
          high={to}
          onChange={(low, high) => commit({ map: map && spliced(map, at, [name, low, high]) })}
        />
      </div>
    );
  };
  const start = (): void =>
    commit({
      map: rangedFirst(model.parameters).slice(0, 2).map(axisOf),
    });
  return (
    <Study title={translate(UNCERTAINTY.map)} job={heatMap(model)} isLong>
      {map?.map(axis)}
      {map ? (
        <span class="aside">{translate(UNCERTAINTY.click)}</span>
      ) : (
        <button type="button" disabled={model.parameters.length < 2} onClick={start}>
          {translate(UNCERTAINTY.drawMap)}
        </button>
      )}
    </Study>
  );
}

function SpreadStudy({ model }: { model: Description }): JSX.Element {
  const [{ spread = [], runs, seed }, inputs] = [state.value, inputsOf(model)];
  const unused = rangedFirst(inputs.filter(({ key }) => spread.every(([taken]) => taken !== key)));
  const fresh = (input: (typeof inputs)[number]): Spread => [
    input.key,
    "uniform",
    ...around(input, [0.75, 1.25]),
  ];
  const row = ([key, kind, low, high]: Spread, at: number): JSX.Element => {
    const put = (changed?: Spread): void => commit({ spread: replacing(spread, at, changed) });
    const choices = inputs.filter((one) => one.key === key || unused.includes(one));
    return (
      <div class="toolbar whole" key={key}>
        <Choice
          label={translate(COMMON.parameter)}
          value={key}
          options={choices.map((one) => [one.key, one.shown])}
          onChoose={(chosen) => put(choices.filter((one) => one.key === chosen).map(fresh)[0])}
        />
        <Choice
          label={translate(UNCERTAINTY.distribution)}
          value={kind}
          options={DISTRIBUTIONS.map((one) => [one, translate(UNCERTAINTY[one])])}
          onChoose={(chosen) =>
            put([key, DISTRIBUTIONS.find((one) => one === chosen) ?? kind, low, high])
          }
        />
        <Ends low={low} high={high} onChange={(from, to) => put([key, kind, from, to])} />
        <button type="button" class="quiet" onClick={() => put()}>
          {translate(COMMON.remove)}
        </button>
      </div>
    );
  };
  return (
    <Study title={translate(UNCERTAINTY.spread)} job={spreading(model)} isLong>
      {spread.map(row)}
      <button
        type="button"
        disabled={unused.length === 0}
        onClick={() => commit({ spread: [...spread, ...unused.slice(0, 1).map(fresh)] })}
      >
        {translate(UNCERTAINTY.addSpread)}
      </button>
      {spread.length > 0 && (
        <Amount
          label={translate(UNCERTAINTY.runs)}
          value={runs ?? DEFAULT_RUNS}
          onCommit={(typed) => commit({ runs: typed })}
        />
      )}
      {spread.length > 0 && (
        <Amount
          label={translate(UNCERTAINTY.seed)}
          value={seed ?? 1}
          onCommit={(typed) => commit({ seed: typed })}
        />
      )}
    </Study>
  );
}

export default function UncertaintyView(): JSX.Element | null {
  const [model, { measure = "peak" }] = [description.value, state.value];
  if (!model) return null;
  return (
    <>
      <div class="toolbar">
        <Shown model={model} />
        <Choice
          label={translate(UNCERTAINTY.measure)}
          value={measure}
          options={MEASURES.map((one) => [one, measureName(model, one)])}
          onChoose={(one) => commit({ measure: MEASURES.find((known) => known === one) })}
        />
      </div>
      <MapStudy model={model} />
      <SpreadStudy model={model} />
    </>
  );
}
