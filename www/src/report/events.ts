// The events of a run, in words: when each was made, what caused it, and what it set.

import type { SimulationEvent } from "#library/results.generated.js";
import type { Locale } from "../i18n/locale.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EVENTS } from "../i18n/phrases/events.js";
import { LISTS } from "../i18n/phrases/lists.js";
import { calendarOf, isoDateAt, timeTitle } from "../i18n/time.js";
import { plainName } from "../shared/names.js";
import type { Description } from "../shared/results.js";
import type { Block, Cell, TableBlock } from "./blocks.js";
import { firstOf, paragraph, table } from "./blocks.js";
import { hasLinePerEvent } from "./charts/event-rules.js";
import type { Solution } from "./charts/solution.js";

/** An event may set a whole family. This many of its values fit in a row of a table. */
export const MOST_VALUES = 3;
/** About a page of a table. */
const MOST_REPORTED = 40;
/** What stands before the colon, on a line that holds one short statement. */
const ONLY_STATEMENT = /^\s*([^:;#]{1,60}):[^:]*$/;

export interface EventWords {
  /** The symbol of each compartment and parameter, by its name. */
  symbols: ReadonlyMap<string, string>;
  causeOf(event: SimulationEvent): string;
  /** The symbol and the new value of everything that the event sets. */
  valuesOf(event: SimulationEvent): [symbol: string, value: number][];
}

/** `text` is the model's own, so a line beyond its end is an intervention. */
export function eventWords({ translate }: Locale, model: Description, text: string): EventWords {
  const lines = text.split("\n");
  const inputs = [...model.compartments, ...model.parameters];
  const symbols = new Map(inputs.map(({ name, symbol }) => [name, symbol]));

  const causeOf = ({ kind, line }: SimulationEvent): string => {
    const typed = lines[line - 1];
    if (typed === undefined) return translate(EVENTS.intervention);
    // The words of a timed change would only repeat its time.
    const opening = kind === "at" ? undefined : ONLY_STATEMENT.exec(typed)?.[1];
    return opening ?? translate(EVENTS[kind], { line: String(line) });
  };
  const valuesOf = ({ values }: SimulationEvent): [string, number][] =>
    Object.entries(values).map(([name, value]) => [symbols.get(name) ?? name, value]);
  return { symbols, causeOf, valuesOf };
}

/** A row for each event, with at most `mostValues` of the values that it sets. */
export function eventTable(
  locale: Locale,
  { description: model, text }: { description: Description; text: string },
  events: readonly SimulationEvent[],
  mostValues = Infinity,
): TableBlock {
  const { translate, number } = locale;
  const { causeOf, valuesOf } = eventWords(locale, model, text);
  const hasDates = calendarOf(model.time) !== undefined;

  const rows = events.map((event): Cell[] => {
    const values = valuesOf(event);
    const parts = values
      .slice(0, mostValues)
      .map(([symbol, value]) => `${plainName(symbol)} = ${number(value)}`);
    if (values.length > mostValues) {
      parts.push(translate(EVENTS.moreValues, { count: values.length - mostValues }));
    }
    const date = hasDates ? [isoDateAt(event.time, model.time)] : [];
    return [event.time, ...date, causeOf(event), parts.join("; ")];
  });
  const head = [
    timeTitle(locale, model.time),
    ...(hasDates ? [translate(COMMON.date)] : []),
    translate(EVENTS.cause),
    translate(EVENTS.sets),
  ];
  return table(translate(EVENTS.events), head, rows);
}

/** How the chart marks the events. */
export function markingRemark({ translate }: Locale, solution: Solution): string {
  return translate(hasLinePerEvent(solution) ? EVENTS.asLines : EVENTS.asTicks);
}

export function eventBlocks(locale: Locale, solution: Solution, text: string): Block[] {
  const { description, run } = solution;
  if (run.events.length === 0) return [];

  const { shown, note } = firstOf(locale, run.events, MOST_REPORTED, LISTS.events);
  return [
    eventTable(locale, { description, text }, shown, MOST_VALUES),
    paragraph(markingRemark(locale, solution)),
    ...note,
  ];
}
