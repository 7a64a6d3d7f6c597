// The sections on the disease-free equilibrium and on R0.

import type { R0 } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { LISTS } from "../../i18n/phrases/lists.js";
import { WRITTEN } from "../../i18n/phrases/written.js";
import type { DerivationTrees, Description, Typeset } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { aligned, displayed, firstOf, heading, paragraph, sentence } from "../blocks.js";
import type { Formula, Line } from "../formula.js";
import * as math from "../formula.js";
import { nameIn, namesIn } from "../symbols.js";
import { abridged, evaluated, MOST_EQUATIONS, steps, workedMatrix } from "./working.js";

/** The new infections that are given as typed, where the algebra has given up. */
const MOST_TYPED_TERMS = 10;

const F = math.name("F");
const V = math.name("V");
const V_INVERSE = math.power(V, -1);
const K = math.name("K");

/** What the section on R0 reads. */
export interface Findings {
  model: Description;
  typeset: Typeset;
  derivation: DerivationTrees;
  r0: R0;
}

export function diseaseFreeBlocks(
  locale: Locale,
  typeset: Typeset,
  derivation: DerivationTrees,
  r0: R0,
): Block[] {
  const { translate } = locale;
  const state = derivation.equilibria.find(({ kind }) => kind === "disease-free")?.state;
  const coordinate = (name: string): Line => {
    const symbol = math.superscripted(nameIn(typeset, name), math.integer(0));
    const derived = state?.[name];
    return math.line(symbol, ...steps([derived?.tree, derived?.shortTree], r0.diseaseFree[name]));
  };

  const uninfected = derivation.compartments.filter((name) => !r0.infected.includes(name));
  const names = uninfected.length > 0 ? uninfected : r0.infected;
  const { shown, note } = firstOf(locale, names, MOST_EQUATIONS, LISTS.coordinates);
  const infected = math.equals(...abridged([...namesIn(typeset, r0.infected), math.integer(0)]));

  const blocks = [heading(translate(ANALYSIS.diseaseFree))];
  if (!state) blocks.push(paragraph(translate(ANALYSIS.noForm)));
  blocks.push(
    paragraph(sentence(locale, ANALYSIS.setToZero, { infected })),
    ...aligned(shown.map(coordinate)),
    ...note,
  );
  if (r0.continuum) blocks.push(paragraph(translate(ANALYSIS.continuum)));
  return blocks;
}

function newInfections(
  locale: Locale,
  typeset: Typeset,
  derivation: DerivationTrees,
  r0: R0,
): Block[] {
  const lines = Object.entries(derivation.newInfections ?? {}).map(([name, rate]) =>
    evaluated(math.subscripted(math.letter("F", "calligraphic"), nameIn(typeset, name)), rate),
  );
  if (lines.length > 0) return aligned(lines);

  const typed = Object.entries(r0.newInfections);
  const { shown, note } = firstOf(locale, typed, MOST_TYPED_TERMS, LISTS.terms);
  return [...shown.map(([name, text]) => paragraph([nameIn(typeset, name), `: ${text}`])), ...note];
}

export function spreaderBlocks(locale: Locale, typeset: Typeset, r0: R0): Block[] {
  if (r0.spreaders.length === 0) return [];
  const lines = r0.spreaders.map(({ compartments, value }) => {
    const members = math.list(abridged(namesIn(typeset, compartments)));
    return math.line(math.applied(math.R0, members), math.value(value ?? Number.NaN));
  });
  return [paragraph(locale.translate(ANALYSIS.spreaders)), ...aligned(lines)];
}

/** `name` is what the number is called. */
export function reproductionBlocks(
  locale: Locale,
  { model, typeset, derivation, r0 }: Findings,
  name: Formula,
): Block[] {
  const names = math.list(abridged(namesIn(typeset, r0.infected)));
  const definition = math.equals(K, math.product(F, V_INVERSE));
  const radius = [sentence(locale, ANALYSIS.radius, { R0: name })];
  if (!derivation.r0) radius.push(sentence(locale, ANALYSIS.noForm));
  const forms = steps([derivation.r0?.tree, derivation.r0?.shortTree], r0.value);

  return [
    heading(locale.translate(ANALYSIS.r0)),
    paragraph(sentence(locale, ANALYSIS.infected, { names })),
    ...newInfections(locale, typeset, derivation, r0),
    ...(model.delayed ? [paragraph(sentence(locale, WRITTEN.delaysInMatrices, { R0: name }))] : []),
    paragraph(sentence(locale, ANALYSIS.matrices, { F, V })),
    ...workedMatrix(locale, F, derivation.F, r0.F),
    ...workedMatrix(locale, V, derivation.V, r0.V),
    ...workedMatrix(locale, V_INVERSE, derivation.VInverse),
    paragraph(sentence(locale, ANALYSIS.nextGeneration, { definition })),
    ...workedMatrix(locale, K, derivation.K, r0.K),
    paragraph(...radius),
    displayed(math.equals(name, ...forms)),
    ...spreaderBlocks(locale, typeset, r0),
  ];
}
