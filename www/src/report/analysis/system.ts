// The first section: the equations, their diagram and their values.

import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import type {
  DerivationTrees,
  Description,
  Input,
  TimedChange,
  Typeset,
} from "../../shared/results.js";
import type { Block, Cell } from "../blocks.js";
import { aligned, displayed, firstOf, heading, paragraph, sentence, table } from "../blocks.js";
import { layOut } from "../diagram.js";
import type { Line } from "../formula.js";
import * as math from "../formula.js";
import { nameIn, namesIn } from "../symbols.js";
import { shortest } from "./working.js";

/** About a page of equations, and five of the table of values. */
export const MOST_EQUATIONS = 40;
const MOST_VALUES = 200;

function firstEquations(locale: Locale, lines: Line[]): Block[] {
  const blocks = aligned(lines.slice(0, MOST_EQUATIONS));
  const count = lines.length - MOST_EQUATIONS;
  if (count > 0) blocks.push(paragraph(locale.translate(ANALYSIS.moreEquations, { count })));
  return blocks;
}

function timedChange(locale: Locale, { time, assignments }: TimedChange): Block {
  const when = math.equals(math.TIME, math.value(time));
  const changes = assignments.map(({ name, value }) => math.infix("→", name, value));
  return paragraph(sentence(locale, ANALYSIS.changesAt, { time: when }), [
    math.list(changes, "wide comma"),
  ]);
}

export function equationBlocks(locale: Locale, typeset: Typeset): Block[] {
  const rates = Object.entries(typeset.equations).map(([name, rate]) =>
    math.line(math.timeDerivative(nameIn(typeset, name)), rate),
  );
  const blocks = firstEquations(locale, rates);

  const definitions = Object.entries(typeset.quantities).map(([name, definition]) =>
    math.line(nameIn(typeset, name), definition),
  );
  if (definitions.length > 0) {
    blocks.push(
      paragraph(locale.translate(ANALYSIS.where)),
      ...firstEquations(locale, definitions),
    );
  }

  const { shown, note } = firstOf(locale, typeset.changes, MOST_EQUATIONS, LISTS.changes);
  return [...blocks, ...shown.map((change) => timedChange(locale, change)), ...note];
}

export function diagramBlocks(locale: Locale, model: Description, typeset: Typeset): Block[] {
  const diagram = layOut(model, typeset);
  return diagram ? [{ kind: "diagram", caption: locale.translate(ANALYSIS.diagram), diagram }] : [];
}

function valueTable(locale: Locale, model: Description, typeset: Typeset): Block[] {
  const { translate, label } = locale;
  const row = (input: Input, mark: "plain" | "initial"): Cell[] => {
    const name = { ...nameIn(typeset, input.name), mark };
    // A parameter may be called `constructor`, which every object has.
    const definition = Object.hasOwn(typeset.formulas, input.name) && typeset.formulas[input.name];
    const formula = definition ? math.equals(name, definition) : name;
    const plain = mark === "initial" ? `${input.symbol}(0)` : input.symbol;
    return [{ formula, plain }, label(input.label ?? ""), input.value];
  };
  const rows = [
    ...model.parameters.map((input) => row(input, "plain")),
    ...model.compartments.map((input) => row(input, "initial")),
  ];

  const head = [translate(ANALYSIS.symbol), translate(ANALYSIS.meaning), translate(ANALYSIS.value)];
  const { shown, note } = firstOf(locale, rows, MOST_VALUES, LISTS.inputs);
  return [table(translate(ANALYSIS.values), head, shown), ...note];
}

function totalBlocks(locale: Locale, typeset: Typeset, derivation: DerivationTrees): Block[] {
  const blocks: Block[] = [];
  for (const { members, tree: total, rate } of derivation.totals) {
    const sum = math.equals(total, math.sum(...namesIn(typeset, members)));
    blocks.push(
      paragraph(sentence(locale, ANALYSIS.total, { sum })),
      displayed(math.equals(math.timeDerivative(total), shortest(rate))),
    );
    if (rate.text === "0") blocks.push(paragraph(locale.translate(ANALYSIS.constantTotal)));
  }
  return blocks;
}

export function systemBlocks(
  locale: Locale,
  model: Description,
  typeset: Typeset,
  derivation: DerivationTrees,
): Block[] {
  return [
    heading(locale.translate(ANALYSIS.system)),
    ...equationBlocks(locale, typeset),
    ...diagramBlocks(locale, model, typeset),
    ...valueTable(locale, model, typeset),
    ...totalBlocks(locale, typeset, derivation),
  ];
}
