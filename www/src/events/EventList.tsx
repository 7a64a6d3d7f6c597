// The events of the run that is drawn. All but the first few are folded.

import type { ComponentChildren, JSX } from "preact";
import type { SimulationEvent } from "#library/results.generated.js";
import { Fold } from "../controls/Fold.js";
import { Exports } from "../export/Exports.js";
import { EVENTS } from "../i18n/phrases/events.js";
import { LISTS } from "../i18n/phrases/lists.js";
import { dateAt, timeTitle } from "../i18n/time.js";
import type { TableBlock } from "../report/blocks.js";
import type { Solution } from "../report/charts/solution.js";
import { eventTable, eventWords, MOST_VALUES, markingRemark } from "../report/events.js";
import type { Description } from "../shared/results.js";
import { locale, number, translate } from "../state/locale.js";
import { modelText } from "../state/results.js";
import { CutNote } from "../text/CutNote.js";
import { Name } from "../text/Name.js";
import { ScrollBox } from "../text/ScrollBox.js";

/** A list of up to twice this length is shown whole. */
const UNFOLDED = 5;
/** A longer table would hold up a slider. The export has every event. */
const MOST_LISTED = 500;

/** A word of the model's text, with any groups that follow it. */
const WORD = /([\p{L}_][\p{L}\p{N}_]*(?:\[[^\]]*\])?)/u;

/** The words, with each name of the model in mathematical type. */
function withNamesSet(words: string, symbols: ReadonlyMap<string, string>): ComponentChildren {
  return words.split(WORD).map((piece, index) => {
    const symbol = symbols.get(piece);
    return symbol ? <Name key={index} symbol={symbol} /> : piece;
  });
}

function NewValues({ values }: { values: readonly [string, number][] }): JSX.Element {
  const count = values.length - MOST_VALUES;
  return (
    <>
      {values.slice(0, MOST_VALUES).map(([symbol, value]) => (
        <span key={symbol}>
          <Name symbol={symbol} /> = {number(value)}
        </span>
      ))}
      {count > 0 && <small>{translate(EVENTS.moreValues, { count })}</small>}
    </>
  );
}

interface RowsProps {
  model: Description;
  events: readonly SimulationEvent[];
  name: string;
}

function EventRows({ model, events, name }: RowsProps): JSX.Element {
  const { symbols, causeOf, valuesOf } = eventWords(locale.value, model, modelText.value);
  return (
    <ScrollBox>
      <table class="course events" aria-label={name}>
        <thead>
          <tr>
            <th scope="col">{timeTitle(locale.value, model.time)}</th>
            <th scope="col">{translate(EVENTS.cause)}</th>
            <th scope="col">{translate(EVENTS.sets)}</th>
          </tr>
        </thead>
        <tbody>
          {events.map((event, index) => (
            <tr key={index}>
              <th scope="row">
                {number(event.time)} <small>{dateAt(locale.value, event.time, model.time)}</small>
              </th>
              <td>
                {event.kind === "at" ? causeOf(event) : withNamesSet(causeOf(event), symbols)}
              </td>
              <td>
                <NewValues values={valuesOf(event)} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollBox>
  );
}

export default function EventList({ drawn }: { drawn: Solution }): JSX.Element {
  const { description: model, run } = drawn;
  const { events } = run;
  const inView = events.length > 2 * UNFOLDED ? UNFOLDED : events.length;
  const title = translate(EVENTS.events);
  const laterTitle = translate(EVENTS.later, { count: events.length - inView });

  const source = { description: model, text: modelText.value };
  const exported: TableBlock = {
    ...eventTable(locale.value, source, []),
    // There may be a hundred thousand rows, so they are made only when they are saved.
    get rows() {
      return eventTable(locale.value, source, events).rows;
    },
  };

  return (
    <section>
      <h2>{title}</h2>
      <EventRows model={model} events={events.slice(0, inView)} name={title} />
      {inView < events.length && (
        <Fold title={laterTitle}>
          {() => (
            <>
              <EventRows
                model={model}
                events={events.slice(inView, MOST_LISTED)}
                name={laterTitle}
              />
              <CutNote items={LISTS.events} shown={MOST_LISTED} count={events.length} />
            </>
          )}
        </Fold>
      )}
      <Exports block={exported} />
      <p>{markingRemark(locale.value, drawn)}</p>
    </section>
  );
}
