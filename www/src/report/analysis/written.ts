// A model with groups, functions or events as it was written: a formula for each line of its text.

import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import { WRITTEN } from "../../i18n/phrases/written.js";
import type {
  Definition,
  IndexRange,
  Members,
  Occasion,
  Written,
  WrittenEvent,
} from "../../shared/results.generated.js";
import type { Description } from "../../shared/results.js";
import type { Block, Rich } from "../blocks.js";
import { aligned, firstOf, paragraph, sentence } from "../blocks.js";
import type { Formula, Line } from "../formula.js";
import * as math from "../formula.js";
import { firstEquations, MOST_EQUATIONS } from "./working.js";

/** So many numbers in a row are set as their first, dots and their last. */
const SHORTEST_RUN = 4;

function isRun(groups: readonly Formula[]): boolean {
  const numbers = groups.map((group) => (group.kind === "number" ? Number(group.digits) : NaN));
  const [first = 0] = numbers;
  return numbers.length >= SHORTEST_RUN && numbers.every((number, at) => number === first + at);
}

function tuple(items: Formula[]): Formula {
  const [only] = items;
  return only && items.length === 1 ? only : math.bracketed(math.list(items));
}

/** k = 2, …, 5, or a ≠ child, or a = child, adult. */
function rangeFormula({ indices, included, excluded }: IndexRange): Formula {
  const groups = included.map(tuple);
  if (isRun(groups)) {
    const ends = [...groups.slice(0, 1), math.sign("…"), ...groups.slice(-1)];
    return math.equals(tuple(indices), math.list(ends));
  }
  const listed = math.list(math.abridged(excluded?.map(tuple) ?? groups));
  return math.infix(excluded ? "≠" : "=", tuple(indices), listed);
}

/** A name with the ranges of its indices after it, in brackets. */
export function membersFormula({ name, ranges }: Members): Formula {
  if (ranges.length === 0) return name;
  return math.list([name, math.bracketed(math.list(ranges.map(rangeFormula)))], "space");
}

/** The line "left = right, ranges". `head` makes the left side from the name. */
export function definitionLine(
  { left, right }: Definition,
  head: (name: Formula) => Formula = (name) => name,
): Line {
  return math.line(
    head(left.name),
    math.list([right, ...left.ranges.map(rangeFormula)], "wide comma"),
  );
}

function groupSentences(locale: Locale, model: Description): Block[] {
  const sentences = model.groups.map(({ indices, groups }) => {
    const names = groups.map((name): Formula => ({ kind: "group", name }));
    return sentence(locale, indices.length > 1 ? WRITTEN.runOver : WRITTEN.runsOver, {
      indices: math.list(indices.map((index) => math.name(index))),
      count: groups.length,
      groups: math.list(math.abridged(names)),
    });
  });
  return sentences.length > 0 ? [paragraph(...sentences)] : [];
}

function historyBlocks(locale: Locale, model: Description, { history }: Written): Block[] {
  if (!model.delayed) return [];
  if (history.length === 0) return [paragraph(locale.translate(WRITTEN.constantHistory))];
  const lines = history.map(({ name, value }) => math.line(math.applied(name, math.TIME), value));
  return [
    paragraph(locale.translate(WRITTEN.history)),
    ...aligned(lines.slice(0, MOST_EQUATIONS)),
    paragraph(locale.translate(WRITTEN.restOfHistory)),
  ];
}

function occasionWords(locale: Locale, occasion: Occasion): Rich {
  const at = (time: Formula | null): Formula => math.equals(math.TIME, time ?? math.TIME);
  switch (occasion.kind) {
    case "at": {
      // A decimal comma would be lost among commas.
      const separator = locale.language === "id" ? "semicolon" : "comma";
      const time = at(math.list(math.abridged(occasion.times), separator));
      return sentence(locale, ANALYSIS.changesAt, { time });
    }
    case "every": {
      const { period, from, to } = occasion;
      const [open, ended] = from
        ? [WRITTEN.everyFrom, WRITTEN.everyFromTo]
        : [WRITTEN.every, WRITTEN.everyTo];
      return sentence(locale, to ? ended : open, { period, from: at(from), to: at(to) });
    }
    case "when":
      return sentence(locale, WRITTEN.when, { condition: occasion.condition });
  }
}

function eventBlock(locale: Locale, { occasion, settings }: WrittenEvent): Block {
  const changes = settings.map(({ name, value }) => math.infix("→", name, value));
  return paragraph(occasionWords(locale, occasion), [math.list(changes, "wide comma")]);
}

export function writtenBlocks(locale: Locale, model: Description, written: Written): Block[] {
  const rates = written.equations.map((equation) => definitionLine(equation, math.timeDerivative));
  const blocks = firstEquations(locale, rates);

  const definitions = [
    ...written.quantities.map((quantity) => definitionLine(quantity)),
    ...written.functions.map(({ name, value }) => math.line(name, value)),
  ];
  if (definitions.length > 0) {
    blocks.push(
      paragraph(locale.translate(ANALYSIS.where)),
      ...firstEquations(locale, definitions),
    );
  }

  const { shown, note } = firstOf(locale, written.events, MOST_EQUATIONS, LISTS.changes);
  return [
    ...blocks,
    ...groupSentences(locale, model),
    ...historyBlocks(locale, model, written),
    ...shown.map((event) => eventBlock(locale, event)),
    ...note,
  ];
}
