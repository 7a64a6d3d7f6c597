// The section that states an optimal control problem and its necessary conditions.

import type { Characterisation, Pontryagin } from "#library/control-types.js";
import type { Locale } from "../../i18n/locale.js";
import { CONTROL } from "../../i18n/phrases/control.js";
import type { NameTree, Term, WithTrees } from "../../shared/notation.js";
import type { Derived, Typeset } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { aligned, displayed, heading, paragraph, sentence } from "../blocks.js";
import type { Formula, Line } from "../formula.js";
import * as math from "../formula.js";
import { lengthOf } from "../formula-size.js";
import { nameIn } from "../symbols.js";
import { abridged } from "./working.js";

/** About as many symbols as fit on a printed line. */
const LINE_LENGTH = 52;
/** In the same measure: the equals sign, a plus or a minus, and the indent of a later line. */
const EQUALS_LENGTH = 1;
const SIGN_LENGTH = 1;
const INDENT_LENGTH = 2;

const H = math.name("H");

type Conditions = WithTrees<Pontryagin>;

/** An equation, broken between the terms of its right-hand side where it is too long for a line. */
function brokenEquation(left: Formula, right: Formula): Line[] {
  if (right.kind !== "sum") return [math.line(left, right)];

  const rows: Term<Formula>[][] = [];
  let terms = right.terms.slice(0, 1);
  let length = lengthOf(left) + EQUALS_LENGTH + lengthOf({ kind: "sum", terms });
  for (const term of right.terms.slice(1)) {
    const termLength = SIGN_LENGTH + lengthOf(math.sum(term.term));
    if (length + termLength > LINE_LENGTH) {
      rows.push(terms);
      terms = [];
      length = INDENT_LENGTH;
    }
    terms.push(term);
    length += termLength + 1;
  }
  rows.push(terms);

  return rows.map((row, index) =>
    index === 0
      ? math.line(left, { kind: "sum", terms: row })
      : { kind: "continuation", terms: row },
  );
}

function costFormula({ running, terminal }: Conditions, start: Formula, end: Formula): Formula {
  const parts: Formula[] = [];
  if (running.text !== "0") {
    const integrand = math.bracketed(running.tree, "tall round");
    parts.push({ kind: "integral", from: start, to: end, integrand });
  }
  if (terminal.text !== "0") {
    const cost = math.bracketed(terminal.tree, "tall square");
    parts.push(math.subscripted(cost, math.equals(math.TIME, end)));
  }
  return math.equals(math.name("J"), math.sum(...parts));
}

/** One equation for each compartment's adjoint. */
function adjointEquations(
  { names }: Conditions,
  rightSides: Record<string, Derived>,
  leftSide: (adjoint: Formula) => Formula,
): Block[] {
  const lines = Object.entries(rightSides).flatMap(([compartment, { tree }]) => {
    const adjoint = names[compartment];
    return adjoint ? brokenEquation(leftSide(adjoint.tree), tree) : [];
  });
  return aligned(lines);
}

function transversality(conditions: Conditions, end: Formula): Block[] {
  const atEnd = (adjoint: Formula): Formula => math.applied(adjoint, end);
  const areZero = Object.values(conditions.transversality).every(({ text }) => text === "0");
  if (!areZero) return adjointEquations(conditions, conditions.transversality, atEnd);

  const adjoints = Object.values(conditions.names).map(({ tree }) => atEnd(tree));
  return [displayed(math.equals(...abridged(adjoints), math.integer(0)))];
}

function jumps(locale: Locale): Block {
  const g = math.name("g");
  const x = math.name("x");
  const jacobian = math.applied(math.superscripted(g, math.sign("′")), x);
  const transpose = math.superscripted(jacobian, math.sign("⊤"));
  return paragraph(sentence(locale, CONTROL.jumps, { change: math.applied(g, x), transpose }));
}

/** min{high; max{low; formula}}. */
function withinBounds(formula: Formula, [low, high]: readonly [number, number]): Formula {
  const extremum = (which: "min" | "max", bound: number, other: Formula): Formula =>
    math.applied(
      math.sign(which),
      math.list([math.value(bound), other], "semicolon"),
      "tall curly",
    );
  return extremum("min", high, extremum("max", low, formula));
}

function characterisation(
  locale: Locale,
  control: NameTree,
  { slope, linear, solution, bounds }: WithTrees<Characterisation>,
): Block[] {
  const optimal: Formula = { ...control, mark: "star" };
  const blocks = [
    paragraph(sentence(locale, CONTROL.least, { u: optimal, H })),
    ...aligned(brokenEquation(math.partialDerivative(H, control), slope.tree)),
  ];

  if (solution) {
    blocks.push(
      paragraph(locale.translate(CONTROL.solved)),
      displayed(math.equals(optimal, withinBounds(solution.tree, bounds))),
    );
  } else {
    const [low, high] = bounds;
    const phrase = linear ? CONTROL.linear : CONTROL.implicit;
    blocks.push(paragraph(sentence(locale, phrase, { u: control, H, low, high })));
  }
  return blocks;
}

export function pontryaginBlocks(
  locale: Locale,
  typeset: Typeset,
  conditions: Conditions,
  time: { start: number; end: number },
): Block[] {
  const { translate } = locale;
  const end = math.value(time.end);
  const controls = Object.entries(conditions.controls);
  const bounds = controls.map(([name, control]) => {
    const [low, high] = control.bounds;
    const atTime = math.applied(nameIn(typeset, name), math.TIME);
    return math.infix("≤", math.value(low), atTime, math.value(high));
  });

  const blocks = [
    heading(translate(CONTROL.conditions)),
    paragraph(sentence(locale, CONTROL.problem, { bounds: math.list(abridged(bounds)) })),
    displayed(costFormula(conditions, math.value(time.start), end)),
    paragraph(translate(CONTROL.hamiltonian)),
    ...aligned(brokenEquation(H, conditions.hamiltonian.tree)),
    paragraph(sentence(locale, CONTROL.adjoints, { H })),
    ...adjointEquations(conditions, conditions.adjoints, math.timeDerivative),
    paragraph(translate(CONTROL.transversality)),
    ...transversality(conditions, end),
  ];
  if ((typeset.written?.events ?? typeset.changes).length > 0) blocks.push(jumps(locale));
  for (const [name, control] of controls) {
    blocks.push(...characterisation(locale, nameIn(typeset, name), control));
  }
  return blocks;
}
