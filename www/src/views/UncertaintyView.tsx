import type { JSX } from "preact";
import { Amount, Choice, inputOptions, keyedOptions, phraseOptions } from "../controls/Choice.js";
import { rangedFirst } from "../controls/order.js";
import { Study } from "../document/Study.js";
import { POOL_SIZE } from "../engine/worker-pool.js";
import { COMMON } from "../i18n/phrases/common.js";
import { UNCERTAINTY } from "../i18n/phrases/uncertainty.js";
import { heatMapSection } from "../report/studies/heat-map.js";
import { DEFAULT_MEASURE, measureName } from "../report/studies/outcome.js";
import { DEFAULT_RUNS, uncertaintySection } from "../report/studies/uncertainty.js";
import type { Subject } from "../report/subject.js";
import { DEFAULT_SEED } from "../report/subject.js";
import { spliced, splicedOrNone } from "../shared/lists.js";
import type { KeyedInput } from "../shared/names.js";
import { inputsOf, membersLast, parameterOf } from "../shared/names.js";
import { clamp, rounded } from "../shared/numbers.js";
import type { Input } from "../shared/results.js";
import type { MapAxis, Spread } from "../shared/settings.js";
import { DISTRIBUTIONS, MEASURES } from "../shared/settings.js";
import { locale, translate } from "../state/locale.js";
import { commit } from "../state/store.js";
import { presentSubject } from "../state/subject.js";
import { CompartmentChoice } from "./CompartmentChoice.js";

type Range = [low: number, high: number];

/** A range starts as the present value times these: wide for a map, narrow for a distribution. */
const MAP_FACTORS: Range = [0.1, 2.5];
const SPREAD_FACTORS: Range = [0.75, 1.25];

/** A range to start from, within the input's own. */
function startingRange({ value, range }: Input, factors: Range): Range {
  const [least, most] = range ?? [-Infinity, Infinity];
  const scaled = factors.map((factor) => rounded(clamp(factor * value, least, most), 3));
  const ends = value === 0 ? (range ?? [0, 1]) : scaled;
  return [Math.min(...ends), Math.max(...ends)];
}

function startingAxis(parameter: Input): MapAxis {
  return [parameter.ascii, ...startingRange(parameter, MAP_FACTORS)];
}

function startingSpread(input: KeyedInput): Spread {
  return [input.key, "uniform", ...startingRange(input, SPREAD_FACTORS)];
}

function RangeFields(props: { range: Range; onChange(range: Range): void }): JSX.Element {
  const [low, high] = props.range;
  return (
    <>
      <Amount
        label={translate(UNCERTAINTY.from)}
        value={low}
        onCommit={(typed = low) => props.onChange([typed, high])}
      />
      <Amount
        label={translate(UNCERTAINTY.to)}
        value={high}
        onCommit={(typed = high) => props.onChange([low, typed])}
      />
    </>
  );
}

function HeatMapStudy({ subject }: { subject: Subject }): JSX.Element {
  const { model } = subject;
  const { map } = subject.settings;

  const axisRow = (
    [name, from, to]: MapAxis,
    index: number,
    axes: readonly MapAxis[],
  ): JSX.Element => {
    const [otherName] = axes[1 - index] ?? [];
    const choices = model.parameters.filter(({ ascii }) => ascii !== otherName);
    const replace = (axis: MapAxis): void => commit({ map: spliced(axes, index, axis) });
    const choose = (chosen: string): void => {
      const parameter = parameterOf(model, chosen);
      if (parameter) replace(startingAxis(parameter));
    };
    return (
      <div class="toolbar whole" key={index}>
        <Choice
          label={translate(index === 0 ? UNCERTAINTY.across : UNCERTAINTY.up)}
          value={name}
          options={inputOptions(choices)}
          onChoose={choose}
        />
        <RangeFields range={[from, to]} onChange={(range) => replace([name, ...range])} />
      </div>
    );
  };
  const start = (): void =>
    commit({ map: rangedFirst(membersLast(model.parameters)).slice(0, 2).map(startingAxis) });

  return (
    <Study
      title={translate(UNCERTAINTY.map)}
      section={heatMapSection(subject, locale.value, POOL_SIZE)}
      isLong
    >
      {map?.map(axisRow)}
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

interface SpreadProps {
  spread: Spread;
  /** The inputs that it may be for. */
  choices: readonly KeyedInput[];
  onChange(spread: Spread): void;
  onRemove(): void;
}

function SpreadRow({ spread, choices, onChange, onRemove }: SpreadProps): JSX.Element {
  const [key, kind, low, high] = spread;
  const choose = (chosen: string): void => {
    const input = choices.find((one) => one.key === chosen);
    if (input) onChange(startingSpread(input));
  };
  return (
    <div class="toolbar whole">
      <Choice
        label={translate(COMMON.parameter)}
        value={key}
        options={keyedOptions(choices)}
        onChoose={choose}
      />
      <Choice
        label={translate(UNCERTAINTY.distribution)}
        value={kind}
        options={phraseOptions(DISTRIBUTIONS, UNCERTAINTY)}
        onChoose={(chosen) => onChange([key, chosen, low, high])}
      />
      <RangeFields range={[low, high]} onChange={(range) => onChange([key, kind, ...range])} />
      <button type="button" class="quiet" onClick={onRemove}>
        {translate(COMMON.remove)}
      </button>
    </div>
  );
}

function UncertaintyStudy({ subject }: { subject: Subject }): JSX.Element {
  const { spread: spreads = [], runs = DEFAULT_RUNS, seed = DEFAULT_SEED } = subject.settings;
  const inputs = inputsOf(subject.model);
  const used = spreads.map(([key]) => key);
  const [next] = rangedFirst(membersLast(inputs.filter(({ key }) => !used.includes(key))));
  const add = (): void => {
    if (next) commit({ spread: [...spreads, startingSpread(next)] });
  };

  return (
    <Study
      title={translate(UNCERTAINTY.spread)}
      section={uncertaintySection(subject, locale.value)}
      isLong
    >
      {spreads.map((spread, index) => (
        <SpreadRow
          key={used[index]}
          spread={spread}
          choices={inputs.filter(({ key }) => key === used[index] || !used.includes(key))}
          onChange={(changed) => commit({ spread: spliced(spreads, index, changed) })}
          onRemove={() => commit({ spread: splicedOrNone(spreads, index) })}
        />
      ))}
      <button type="button" disabled={!next} onClick={add}>
        {translate(UNCERTAINTY.addSpread)}
      </button>
      {spreads.length > 0 && (
        <>
          <Amount
            label={translate(UNCERTAINTY.runs)}
            value={runs}
            onCommit={(typed) => commit({ runs: typed })}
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

export default function UncertaintyView(): JSX.Element | null {
  const subject = presentSubject.value;
  if (!subject) return null;

  const measures = MEASURES.map((one) => [one, measureName(subject, locale.value, one)] as const);
  return (
    <>
      <div class="toolbar">
        <CompartmentChoice subject={subject} />
        <Choice
          label={translate(UNCERTAINTY.measure)}
          value={subject.settings.measure ?? DEFAULT_MEASURE}
          options={measures}
          onChoose={(measure) => commit({ measure })}
        />
      </div>
      <HeatMapStudy subject={subject} />
      <UncertaintyStudy subject={subject} />
    </>
  );
}
