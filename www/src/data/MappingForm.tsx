// Which column of a table is time, and what each observed column counts.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Table } from "#library/data-types.js";
import type { Mapping, ObservedColumn } from "#library/observation-types.js";
import { Amount, Choice, phraseOptions, Switch } from "../controls/Choice.js";
import { Fold } from "../controls/Fold.js";
import { useJob } from "../engine/jobs.js";
import { COMMON } from "../i18n/phrases/common.js";
import { DATA } from "../i18n/phrases/data.js";
import { LISTS } from "../i18n/phrases/lists.js";
import type { Subject } from "../report/subject.js";
import { shownCompartment } from "../report/subject.js";
import type { Job, Outcome } from "../shared/job.js";
import { job } from "../shared/job.js";
import { spliced } from "../shared/lists.js";
import type { ModelTime, Observations } from "../shared/results.js";
import { setData } from "../state/data.js";
import { translate } from "../state/locale.js";
import { CutNote } from "../text/CutNote.js";
import { Notices } from "../text/Notices.js";
import {
  columnNames,
  columnOptions,
  compartmentNamed,
  guessColumn,
  guessMapping,
  MOST_COLUMNS,
} from "./columns.js";
import { RatioForm } from "./RatioForm.js";

const COUNTS = ["current", "new", "cumulative"] as const;
const REPEATS = ["keep", "sum", "latest"] as const;
/** Excel counts days from 1900, so a first time above this may well be one of its dates. */
const LEAST_SERIAL_DATE = 10_000;

function observationsJob(
  table: Table,
  mapping: Mapping,
  time: ModelTime,
): Job<Outcome<Observations>> {
  const used = [mapping.time, ...mapping.series.map(({ column }) => column)];
  // Only these go to the worker. The first is always among them, since it gives the count of rows.
  const columns = table.columns.filter(({ name }, index) => index === 0 || used.includes(name));
  return job([["observations", columns, mapping, time]], ([outcome]) => outcome);
}

interface SeriesProps {
  subject: Subject;
  table: Table;
  series: ObservedColumn;
  onChange(series: ObservedColumn): void;
  onRemove(): void;
}

function SeriesRow({ subject, table, series, onChange, onRemove }: SeriesProps): JSX.Element {
  const chooseColumn = (column: string): void => {
    const namesake = series.counts === "current" && compartmentNamed(subject.model, column);
    onChange({ ...series, column, formula: namesake || series.formula });
  };
  const chooseCounts = (counts: ObservedColumn["counts"]): void => {
    const formula = counts === "current" ? (shownCompartment(subject)?.name ?? "") : "infections";
    onChange({ ...series, counts, formula });
  };

  return (
    <div class="toolbar">
      <Choice
        label={translate(DATA.column)}
        value={series.column}
        options={[["", translate(DATA.pick)], ...columnOptions(table, "number")]}
        onChoose={chooseColumn}
      />
      <Choice
        label={translate(DATA.counts)}
        value={series.counts}
        options={phraseOptions(COUNTS, DATA)}
        onChoose={chooseCounts}
      />
      <label class="labelled">
        <span>{translate(DATA.of)}</span>
        <input
          type="text"
          class="field"
          spellcheck={false}
          value={series.formula}
          onInput={({ currentTarget }) => onChange({ ...series, formula: currentTarget.value })}
        />
      </label>
      <button type="button" class="quiet" onClick={onRemove}>
        {translate(COMMON.remove)}
      </button>
    </div>
  );
}

interface TimeProps {
  table: Table;
  mapping: Mapping;
  observations: Observations | undefined;
  onChange(part: Partial<Mapping>): void;
  onSerial(column: string): void;
}

function TimeRow({ table, mapping, observations, onChange, onSerial }: TimeProps): JSX.Element {
  const hasWarning = (code: string): boolean => table.warnings.some((one) => one.code === code);
  const isNumbered = columnNames(table, "number").includes(mapping.time);
  const mayBeSerial = isNumbered && (observations?.t[0] ?? 0) > LEAST_SERIAL_DATE;
  const hasNewCounts = mapping.series.some(({ counts }) => counts === "new");

  return (
    <div class="toolbar">
      <Choice
        label={translate(DATA.timeColumn)}
        value={mapping.time}
        options={[["", translate(DATA.rowNumber)], ...columnOptions(table, "date", "number")]}
        onChoose={(time) => onChange({ time, firstAt: undefined })}
      />
      <Amount
        label={translate(DATA.firstAt)}
        value={mapping.firstAt ?? observations?.firstRowTime ?? undefined}
        onCommit={(firstAt) => onChange({ firstAt })}
      />
      {mayBeSerial && (
        <Switch label={translate(DATA.isSerial)} onToggle={() => onSerial(mapping.time)} />
      )}
      {hasWarning("repeated-days") && (
        <Choice
          label={translate(DATA.repeats)}
          value={mapping.repeats}
          options={phraseOptions(REPEATS, DATA)}
          onChoose={(repeats) => onChange({ repeats })}
        />
      )}
      {hasWarning("missing-days") && hasNewCounts && (
        <Switch
          label={translate(DATA.daily)}
          checked={mapping.daily}
          onToggle={(on) => onChange({ daily: on ?? false })}
        />
      )}
    </div>
  );
}

function observesFormulaTwice({ series }: Observations): boolean {
  return new Set(series.map(({ formula }) => formula)).size < series.length;
}

function isUsable(observations: Observations): boolean {
  const { t, series } = observations;
  const hasColumns = series.length > 0 && series.every(({ name }) => name !== "");
  return hasColumns && t.length > 0 && !observesFormulaTwice(observations);
}

function Remarks({ observations }: { observations: Observations }): JSX.Element {
  const { dropped, neverFalling } = observations;
  return (
    <>
      {dropped > 0 && <p class="notice">{translate(DATA.early, { count: dropped })}</p>}
      {neverFalling.map((name) => (
        <p class="notice" key={name}>
          {translate(DATA.neverFalls, { name })}
        </p>
      ))}
      {observesFormulaTwice(observations) && <p class="notice">{translate(DATA.twice)}</p>}
    </>
  );
}

interface Props {
  subject: Subject;
  table: Table;
  /** Reads the file again, with this column as Excel's dates. */
  onSerial(column: string): void;
}

export function MappingForm({ subject, table, onSerial }: Props): JSX.Element {
  const { model } = subject;
  const [mapping, setMapping] = useState(() => guessMapping(subject, table));
  const { result, isBusy } = useJob(observationsJob(table, mapping, model.time));
  const observations = result?.value;

  const change = (part: Partial<Mapping>): void => setMapping({ ...mapping, ...part });
  const addSeries = (): void => change({ series: [...mapping.series, guessColumn(subject, "")] });
  const accept = (): void => {
    if (observations) setData({ t: observations.t, series: observations.series }, model.time.end);
  };

  return (
    <>
      <h3>{translate(DATA.mapping)}</h3>
      <TimeRow
        table={table}
        mapping={mapping}
        observations={observations}
        onChange={change}
        onSerial={onSerial}
      />
      {mapping.series.map((series, index) => (
        <SeriesRow
          key={index}
          subject={subject}
          table={table}
          series={series}
          onChange={(changed) => change({ series: spliced(mapping.series, index, changed) })}
          onRemove={() => change({ series: spliced(mapping.series, index) })}
        />
      ))}
      <CutNote
        items={LISTS.columns}
        shown={MOST_COLUMNS}
        count={columnNames(table, "date", "number").length}
      />
      <p class="aside">{translate(DATA.formulaHint)}</p>
      <Notices error={result?.error} />
      {observations && <Remarks observations={observations} />}
      <div class="toolbar" data-busy={isBusy}>
        <button
          type="button"
          class="primary"
          disabled={isBusy || !observations || !isUsable(observations)}
          onClick={accept}
        >
          {translate(DATA.use)}
        </button>
        <button type="button" onClick={addSeries}>
          {translate(DATA.another)}
        </button>
      </div>
      <Fold title={translate(DATA.ratio)}>{() => <RatioForm table={table} model={model} />}</Fold>
    </>
  );
}
