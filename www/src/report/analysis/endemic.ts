// The section on the endemic equilibria.

import type { Condition } from "#library/study-types.js";
import type { Equilibrium, Stability } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { COMMON } from "../../i18n/phrases/common.js";
import type { WithTrees } from "../../shared/notation.js";
import type { DerivationTrees, Derived, Typeset } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { aligned, displayed, heading, paragraph, sentence, table } from "../blocks.js";
import type { Formula } from "../formula.js";
import * as math from "../formula.js";
import { nameIn } from "../symbols.js";
import { evaluated, shortest, steps } from "./working.js";

const MARKS: Record<Equilibrium["kind"], Formula | undefined> = {
  "disease-free": math.integer(0),
  endemic: math.sign("*"),
  unclassified: undefined,
};

/**
 * The usual names: E⁰ and E*, numbered where there are several of a kind. Their letter is
 * calligraphic, to set them apart from a compartment E.
 */
export function equilibriumName(equilibrium: Equilibrium, { equilibria }: Stability): Formula {
  const peers = equilibria.filter(({ kind }) => kind === equilibrium.kind);
  return {
    kind: "scripts",
    base: math.letter("E", "calligraphic"),
    subscript: peers.length > 1 ? math.integer(peers.indexOf(equilibrium) + 1) : undefined,
    superscript: MARKS[equilibrium.kind],
  };
}

function coordinates(typeset: Typeset, state: Record<string, Derived>): Block[] {
  const lines = Object.entries(state).map(([name, coordinate]) =>
    evaluated({ ...nameIn(typeset, name), mark: "star" }, coordinate),
  );
  return aligned(lines);
}

/** The term of this degree in a₂ (x)² + a₁ x + a₀. */
function monomial(unknown: Formula, degree: number): Formula {
  const coefficient = math.name("a", degree);
  if (degree === 0) return coefficient;
  if (degree === 1) return math.product(coefficient, unknown);
  return math.product(coefficient, math.power(math.bracketed(unknown), degree));
}

function polynomialForm(
  locale: Locale,
  typeset: Typeset,
  condition: WithTrees<Condition>,
): Block[] {
  const { tree: unknown, definition, coefficients, roots, state } = condition;
  const degreeAt = (index: number): number => coefficients.length - 1 - index;
  const terms = coefficients.map((_, index) => monomial(unknown, degreeAt(index)));
  const equation = math.equals(math.sum(...terms), math.integer(0));

  const blocks: Block[] = [];
  if (definition) {
    blocks.push(
      paragraph(sentence(locale, ANALYSIS.force, { unknown })),
      displayed(math.equals(unknown, ...steps([shortest(definition)], definition.value))),
    );
  }
  blocks.push(
    paragraph(sentence(locale, ANALYSIS.inTermsOf, { unknown })),
    ...coordinates(typeset, state),
    paragraph(sentence(locale, ANALYSIS.solves, { unknown, equation })),
    ...aligned(coefficients.map((one, index) => evaluated(math.name("a", degreeAt(index)), one))),
  );

  const values = math.list(roots.map((root) => math.equals(unknown, math.value(root))));
  const conclusion = roots.length > 0 ? ANALYSIS.roots : ANALYSIS.noRoot;
  return [...blocks, paragraph(sentence(locale, conclusion, { roots: values }))];
}

function stateTable(
  { translate }: Locale,
  typeset: Typeset,
  found: Stability,
  states: readonly Equilibrium[],
): Block {
  const names = states.map((equilibrium, index) => ({
    formula: equilibriumName(equilibrium, found),
    plain: `E*${index + 1}`,
  }));
  const rows = found.compartments.map((name) => [
    { formula: nameIn(typeset, name), plain: name },
    ...states.map(({ state }) => state[name] ?? 0),
  ]);
  return table(translate(ANALYSIS.found), [translate(COMMON.compartment), ...names], rows);
}

export function endemicBlocks(
  locale: Locale,
  typeset: Typeset,
  derivation: DerivationTrees,
  found: Stability,
): Block[] {
  const { translate } = locale;
  const forms = derivation.equilibria.filter(({ kind }) => kind === "endemic");
  const states = found.equilibria.filter(({ kind }) => kind === "endemic");

  const blocks = [heading(translate(ANALYSIS.endemic))];
  for (const { state, condition, exists } of forms) {
    if (state) {
      blocks.push(
        paragraph(translate(ANALYSIS.closed)),
        ...coordinates(typeset, state),
        paragraph(translate(exists ? ANALYSIS.exists : ANALYSIS.absent)),
      );
    } else if (condition) {
      blocks.push(...polynomialForm(locale, typeset, condition));
    } else if (states.length > 0) {
      blocks.push(paragraph(translate(ANALYSIS.noForm)));
    }
  }

  const hasShownValues = states.length === 1 && forms.length === 1 && forms[0]?.state;
  if (states.length === 0) {
    blocks.push(paragraph(translate(found.complete ? ANALYSIS.none : ANALYSIS.noneFound)));
  } else if (!hasShownValues) {
    blocks.push(stateTable(locale, typeset, found, states));
  }
  return blocks;
}
