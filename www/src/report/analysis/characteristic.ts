// The linearisation of a model with delays: its characteristic equation, and the matrices in it.

import type { Equilibrium } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { DELAYS } from "../../i18n/phrases/delays.js";
import type { Block } from "../blocks.js";
import { displayed, paragraph, sentence } from "../blocks.js";
import type { Formula } from "../formula.js";
import * as math from "../formula.js";
import { workedMatrix } from "./working.js";

type Delayed = NonNullable<Equilibrium["delayed"]>;

/** With more lags than this, the equations are written with a sum. */
const MOST_WRITTEN_LAGS = 3;
/** The matrices of so many lags fill a page. */
const MOST_MATRICES = 8;

const LAMBDA = math.name("λ");
const X = math.letter("x", "bold");
const PRESENT = math.name("J", 0);

function exponential(exponent: Formula): Formula {
  return { kind: "call", name: "exp", arguments: [exponent] };
}

/** A term for each lag, from its matrix and its lag, or one sum over all. */
function termsByLag(count: number, term: (matrix: Formula, lag: Formula) => Formula): Formula[] {
  const termAt = (index: string | number): Formula =>
    term(math.name("J", index), math.name("τ", index));
  if (count > MOST_WRITTEN_LAGS) {
    return [{ kind: "summation", indices: [math.name("k")], body: termAt("k") }];
  }
  return Array.from({ length: count }, (_, index) => termAt(index + 1));
}

function linearSystem(count: number): Formula {
  const present = math.product(PRESENT, math.applied(X, math.TIME));
  const delayed = termsByLag(count, (matrix, lag) =>
    math.product(matrix, math.applied(X, math.timeBefore(lag))),
  );
  return math.equals(math.timeDerivative(X), math.sum(present, ...delayed));
}

function characteristicEquation(count: number): Formula {
  const delayed = termsByLag(count, (matrix, lag) => {
    const term = math.product(LAMBDA, lag);
    return math.product(matrix, exponential({ kind: "sum", terms: [{ minus: true, term }] }));
  });
  const terms = [
    { minus: false, term: math.product(LAMBDA, math.letter("I", "bold")) },
    ...[PRESENT, ...delayed].map((term) => ({ minus: true, term })),
  ];
  return math.equals(math.applied(math.sign("det"), { kind: "sum", terms }), math.integer(0));
}

/** How stability is decided. */
export function characteristicBlocks(locale: Locale, delayed: Delayed): Block[] {
  const lags = delayed
    .slice(0, MOST_MATRICES)
    .map(({ lag }, index) => math.equals(math.name("τ", index + 1), math.value(lag)));
  if (delayed.length > MOST_MATRICES) lags.push(math.sign("…"));
  const growth = exponential(math.product(LAMBDA, math.TIME));

  return [
    paragraph(sentence(locale, DELAYS.linearised, { x: X })),
    displayed(linearSystem(delayed.length)),
    displayed(math.list(lags, "wide comma")),
    paragraph(sentence(locale, DELAYS.matrices, { present: PRESENT, growth })),
    displayed(characteristicEquation(delayed.length)),
    paragraph(locale.translate(DELAYS.criterion)),
  ];
}

/** The matrices at one equilibrium. */
export function delayMatrices(
  locale: Locale,
  { jacobian, delayed }: Equilibrium,
  name: Formula,
): Block[] {
  const shown = (delayed ?? []).slice(0, MOST_MATRICES);
  const matrices = [jacobian, ...shown.map(({ matrix }) => matrix)];
  const blocks = matrices.flatMap((matrix, index) =>
    workedMatrix(locale, math.applied(math.name("J", index), name), undefined, matrix),
  );
  if (shown.length < (delayed?.length ?? 0)) blocks.push(displayed(math.sign("⋮")));
  return blocks;
}
