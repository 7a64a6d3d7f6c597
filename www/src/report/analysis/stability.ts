// The section on stability: the Jacobian, and at each equilibrium its eigenvalues and verdict. With
// delays, the characteristic equation and its rightmost roots take their place.

import type { Equilibrium, Routh } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { DELAYS } from "../../i18n/phrases/delays.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import type { Phrase } from "../../shared/language.js";
import type { Term } from "../../shared/notation.js";
import type { Typeset, WorkedAnalysis } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import {
  aligned,
  displayed,
  firstOf,
  heading,
  paragraph,
  sentence,
  subheading,
  table,
} from "../blocks.js";
import { delayedReason } from "../delays.js";
import type { Formula, Line } from "../formula.js";
import * as math from "../formula.js";
import { routhRemarks, stabilityReason } from "../remarks.js";
import { namesIn } from "../symbols.js";
import { talliesByFamily } from "../tallies.js";
import { characteristicBlocks, delayMatrices } from "./characteristic.js";
import { complexPlane } from "./complex-plane.js";
import { equilibriumName } from "./endemic.js";
import { jacobianBlocks } from "./jacobian.js";
import { abridged, isPrintable, MOST_PRINTED, workedMatrix } from "./working.js";

/** Each takes a page or two. */
const MOST_EQUILIBRIA = 8;

const J = math.name("J");
const LAMBDA = math.name("λ");

const HEADINGS: Record<Equilibrium["kind"], Phrase> = {
  "disease-free": ANALYSIS.atDiseaseFree,
  endemic: ANALYSIS.atEndemic,
  unclassified: ANALYSIS.atUnclassified,
};

/** A monic polynomial in λ, from its coefficients in falling order. */
function polynomialOf(coefficients: readonly number[]): Formula {
  const terms: Term<Formula>[] = [];
  for (const [index, coefficient] of coefficients.entries()) {
    if (coefficient === 0) continue;
    const degree = coefficients.length - 1 - index;
    const factors: Formula[] = [];
    if (index > 0) factors.push(math.value(Math.abs(coefficient)));
    if (degree > 0) factors.push(degree === 1 ? LAMBDA : math.power(LAMBDA, degree));
    terms.push({ minus: coefficient < 0, term: math.product(...factors) });
  }
  return { kind: "sum", terms };
}

function characteristicPolynomial(locale: Locale, coefficients: readonly number[]): Block[] {
  const matrix = math.difference(math.product(LAMBDA, math.letter("I", "bold")), J);
  return [
    paragraph(locale.translate(ANALYSIS.characteristic)),
    displayed(math.equals(math.applied(math.sign("det"), matrix), polynomialOf(coefficients))),
  ];
}

function routhHurwitz(locale: Locale, routh: Routh): Block[] {
  const { translate } = locale;
  const columns = (routh.table[0] ?? []).map((_, index) =>
    translate(ANALYSIS.column, { count: index + 1 }),
  );
  const rows = routh.table.map((row, index) => {
    const degree = routh.table.length - 1 - index;
    return [{ formula: math.power(LAMBDA, degree), plain: `λ^${degree}` }, ...row];
  });

  const remarks = routhRemarks(locale, routh);
  if (routh.hurwitz) remarks.push(translate(ANALYSIS.hurwitz));
  const determinants = (routh.hurwitz ?? []).map((value, index) =>
    math.line(math.name("Δ", index + 1), math.value(value)),
  );
  return [
    table(translate(COMMON.routh), [translate(ANALYSIS.row), ...columns], rows),
    paragraph(...remarks),
    ...aligned(determinants),
  ];
}

function eigenvalueList(locale: Locale, { eigenvalues, delayed }: Equilibrium): Block[] {
  const items = delayed ? DELAYS.roots : LISTS.eigenvalues;
  const { shown, note } = firstOf(locale, eigenvalues, MOST_PRINTED, items);
  const lines: Line[] = [];
  for (const [index, { re, im }] of shown.entries()) {
    if (im === 0) lines.push(math.line(math.name("λ", index + 1), math.value(re)));
    // A conjugate pair has one line, at the first of the two.
    if (im > 0) {
      const pair = math.name("λ", `${index + 1},${index + 2}`);
      const imaginary = math.product(math.value(im), math.letter("i", "upright"));
      lines.push(math.line(pair, math.infix("±", math.value(re), imaginary)));
    }
  }
  if (shown.length < eigenvalues.length) lines.push({ kind: "more" });
  const opening = locale.translate(delayed ? DELAYS.rootsAre : ANALYSIS.eigenvalues);
  return [paragraph(opening), ...aligned(lines), ...note];
}

/** (S, I) = (1; 0). Semicolons part the numbers, since they may hold commas. */
function stateFormula(typeset: Typeset, { state }: Equilibrium): Formula {
  const names = namesIn(typeset, Object.keys(state));
  const values = Object.values(state).map((value) => math.value(value));
  return math.equals(
    math.bracketed(math.list(abridged(names))),
    math.bracketed(math.list(abridged(values), "semicolon")),
  );
}

function criteria(locale: Locale, { polynomial, routh, eigenvalues }: Equilibrium): Block[] {
  const degree = eigenvalues.length;
  if (degree > MOST_PRINTED) {
    return [paragraph(locale.translate(COMMON.polynomialTooLarge, { degree }))];
  }
  return [
    ...(polynomial ? characteristicPolynomial(locale, polynomial) : []),
    ...(routh ? routhHurwitz(locale, routh) : []),
  ];
}

function conclusion(locale: Locale, equilibrium: Equilibrium, name: Formula): Block {
  const reason = (equilibrium.delayed ? delayedReason : stabilityReason)(locale, equilibrium);
  // For a constant population the reason is the whole conclusion.
  if (equilibrium.verdictAtFixedTotals === "stable") return paragraph(reason);
  return paragraph(reason, sentence(locale, ANALYSIS[equilibrium.verdict], { name }));
}

export function stabilityBlocks(
  locale: Locale,
  typeset: Typeset,
  { derivation, stability: found, isDerivedDiseaseFree }: WorkedAnalysis,
): Block[] {
  if (!found) return [];

  const { translate } = locale;
  const blocks = [heading(translate(ANALYSIS.stability))];
  if (found.tallies.length > 0) {
    blocks.push(paragraph(translate(COMMON.tallies, { names: talliesByFamily(found).join(", ") })));
  }

  const delayed = found.equilibria[0]?.delayed;
  if (delayed) blocks.push(...characteristicBlocks(locale, delayed));
  blocks.push(...jacobianBlocks(locale, typeset, derivation, found.compartments));

  const { shown, note } = firstOf(locale, found.equilibria, MOST_EQUILIBRIA, LISTS.equilibria);
  blocks.push(...note);
  const diseaseFree = derivation.equilibria.find(({ kind }) => kind === "disease-free");
  for (const [index, equilibrium] of shown.entries()) {
    const name = equilibriumName(equilibrium, found);
    const formulas = isDerivedDiseaseFree[index] ? diseaseFree?.jacobian : undefined;
    const linearisation = delayed
      ? delayMatrices(locale, equilibrium, name)
      : [
          ...workedMatrix(locale, math.applied(J, name), formulas, equilibrium.jacobian),
          ...criteria(locale, equilibrium),
        ];
    blocks.push(
      subheading(sentence(locale, HEADINGS[equilibrium.kind], { name })),
      displayed(stateFormula(typeset, equilibrium)),
      ...(isPrintable(typeset, found.compartments.length) ? linearisation : []),
      ...eigenvalueList(locale, equilibrium),
      complexPlane(locale, equilibrium),
      conclusion(locale, equilibrium, name),
    );
  }
  return blocks;
}
