import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Table } from "#library/data-types.js";
import { Amount, Choice, Switch } from "../controls/Choice.js";
import { Fold } from "../controls/Fold.js";
import { inputsOf, shown } from "../explore/choices.js";
import { COMMON } from "../i18n/phrases/common.js";
import { DATA } from "../i18n/phrases/data.js";
import type { Description } from "../shared/calls.js";
import { lastOf, spliced } from "../shared/lists.js";
import { setData } from "../state/data.js";
import { label, translate } from "../state/locale.js";
import { commit, state } from "../state/store.js";
import {
  COUNTS,
  type Mapped,
  type Mapping,
  neverFalls,
  observations,
  REPEATS,
  ratioOfMeans,
  timesOf,
} from "./series.js";

interface Props {
  table: Table;
  model: Description;
}

const namesOf = ({ columns }: Table, ...kinds: string[]): [string, string][] =>
  columns
    .filter(({ kind }) => kinds.includes(kind))
    .slice(0, 2000)
    .map(({ name }) => [name, name]);

function Ratio({ table, model }: Props): JSX.Element {
  const [columns, inputs] = [namesOf(table, "number"), inputsOf(model)];
  const [[key, top, bottom], choose] = useState([
    inputs[0]?.key ?? "",
    columns[0]?.[0] ?? "",
    lastOf(columns)?.[0] ?? "",
  ] as const);
  const value = Number(ratioOfMeans(table, top, bottom).toPrecision(10));
  return (
    <div class="toolbar">
      <Choice
        label={translate(COMMON.parameter)}
        value={key}
        options={inputs.map((one) => [one.key, one.shown])}
        onChoose={(one) => choose([one, top, bottom])}
      />
      <Choice
        label={translate(DATA.meanOf)}
        value={top}
        options={columns}
        onChoose={(one) => choose([key, one, bottom])}
      />
      <Choice
        label={translate(DATA.over)}
        value={bottom}
        options={columns}
        onChoose={(one) => choose([key, top, one])}
      />
      <button
        type="button"
        disabled={!Number.isFinite(value)}
        onClick={() => commit({ set: new Map([...state.value.set, [key, value]]) })}
      >
        {translate(DATA.setTo, { value })}
      </button>
    </div>
  );
}

/** Which column is time, and what each observed column counts. */
export function MappingForm({
  table,
  model,
  onSerial,
}: Props & { onSerial(column: string): void }): JSX.Element {
  const infectious = shown(model)?.name ?? "";
  const namesake = (column: string): string | undefined =>
    model.compartments.find(
      ({ name, label: own }) =>
        name === column ||
        [own, label(own ?? "")].some((one) => one?.toLowerCase() === column.toLowerCase()),
    )?.name;
  const guess = (column: string): Mapped => ({
    column,
    counts: "current",
    formula: namesake(column) ?? infectious,
  });
  const [mapping, setMapping] = useState((): Mapping => {
    const timed =
      table.columns.find(({ kind }) => kind === "date") ??
      table.columns.find(({ name }) =>
        /^(t|time|day|week|hari|waktu|minggu|column 1)\b/i.test(name),
      );
    const numbers = namesOf(table, "number")
      .map(([name]) => name)
      .filter((name) => name !== timed?.name);
    const named = numbers.filter(namesake);
    return {
      time: timed?.name ?? "",
      repeats: "keep",
      // Among several columns that name no compartment, any guess would most likely be wrong.
      series: (named.length > 0 ? named : numbers.length === 1 ? numbers : [""]).map(guess),
    };
  });
  const change = (part: Partial<Mapping>): void => setMapping({ ...mapping, ...part });
  const { data, dropped } = useMemo(
    () => observations(table, mapping, model.time),
    [table, mapping, model.time.start, model.time.date],
  );
  const [has, timeKind] = [
    (code: string): boolean => table.warnings.some((one) => one.code === code),
    table.columns.find(({ name }) => name === mapping.time)?.kind,
  ];
  const isTwice = new Set(data.series.map(({ formula }) => formula)).size < data.series.length;

  const row = (one: Mapped, at: number): JSX.Element => {
    const put = (part: Partial<Mapped>): void =>
      change({ series: spliced(mapping.series, at, { ...one, ...part }) });
    const recount = (chosen: string): void =>
      put({
        counts: COUNTS.find((known) => known === chosen),
        formula: chosen === "current" ? infectious : "infections",
      });
    return (
      <div class="toolbar" key={at}>
        <Choice
          label={translate(DATA.column)}
          value={one.column}
          options={[["", translate(DATA.pick)], ...namesOf(table, "number")]}
          onChoose={(column) =>
            put({ column, formula: (one.counts === "current" && namesake(column)) || one.formula })
          }
        />
        <Choice
          label={translate(DATA.counts)}
          value={one.counts}
          options={COUNTS.map((kind) => [kind, translate(DATA[kind])])}
          onChoose={recount}
        />
        <label class="labelled">
          <span>{translate(DATA.of)}</span>
          <input
            type="text"
            class="field"
            spellcheck={false}
            value={one.formula}
            onInput={({ currentTarget }) => put({ formula: currentTarget.value })}
          />
        </label>
        <button
          type="button"
          class="quiet"
          onClick={() => change({ series: spliced(mapping.series, at) })}
        >
          {translate(COMMON.remove)}
        </button>
      </div>
    );
  };
  return (
    <>
      <h3>{translate(DATA.mapping)}</h3>
      <div class="toolbar">
        <Choice
          label={translate(DATA.timeColumn)}
          value={mapping.time}
          options={[["", translate(DATA.rowNumber)], ...namesOf(table, "date", "number")]}
          onChoose={(time) => change({ time, firstAt: undefined })}
        />
        <Amount
          label={translate(DATA.firstAt)}
          value={mapping.firstAt ?? timesOf(table, mapping, model.time).times[0] ?? undefined}
          onCommit={(firstAt) => change({ firstAt })}
        />
        {timeKind === "number" && (data.t[0] ?? 0) > 10_000 && (
          <Switch label={translate(DATA.isSerial)} onToggle={() => onSerial(mapping.time)} />
        )}
        {has("repeated-days") && (
          <Choice
            label={translate(DATA.repeats)}
            value={mapping.repeats}
            options={REPEATS.map((kind) => [kind, translate(DATA[kind])])}
            onChoose={(kind) => change({ repeats: REPEATS.find((known) => known === kind) })}
          />
        )}
        {has("missing-days") && mapping.series.some(({ counts }) => counts === "new") && (
          <Switch
            label={translate(DATA.daily)}
            checked={mapping.daily}
            onToggle={(daily) => change({ daily })}
          />
        )}
      </div>
      {mapping.series.map(row)}
      <p class="aside">{translate(DATA.formulaHint)}</p>
      {dropped > 0 && <p class="notice">{translate(DATA.early, { count: dropped })}</p>}
      {mapping.series
        .filter(({ column, counts }) => counts !== "cumulative" && neverFalls(table, column))
        .map(({ column }) => (
          <p class="notice" key={column}>
            {translate(DATA.neverFalls, { name: column })}
          </p>
        ))}
      {isTwice && <p class="notice">{translate(DATA.twice)}</p>}
      <div class="toolbar">
        <button
          type="button"
          class="primary"
          disabled={
            isTwice ||
            data.series.length === 0 ||
            data.t.length === 0 ||
            data.series.some(({ name }) => !name)
          }
          onClick={() => setData(data, model.time.end)}
        >
          {translate(DATA.use)}
        </button>
        <button type="button" onClick={() => change({ series: [...mapping.series, guess("")] })}>
          {translate(DATA.another)}
        </button>
      </div>
      <Fold title={translate(DATA.ratio)}>{() => <Ratio table={table} model={model} />}</Fold>
    </>
  );
}
