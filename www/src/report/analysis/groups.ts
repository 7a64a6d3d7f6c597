// The sections on the equilibria and on R0 for a model with groups, in their indexed form.

import type { Stability } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { WRITTEN } from "../../i18n/phrases/written.js";
import { lastOf } from "../../shared/lists.js";
import type { BlockMatrix, GeneralEntries, Members } from "../../shared/results.generated.js";
import type { Description, Typeset } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { aligned, displayed, heading, paragraph, sentence, table } from "../blocks.js";
import { MOST_MAPPED_ROWS, matrixChart } from "../charts/matrix.js";
import type { Formula, Line } from "../formula.js";
import * as math from "../formula.js";
import { lengthOf } from "../formula-size.js";
import { amountOf, totalsOf } from "../groups/totals.js";
import { nameIn, namesIn } from "../symbols.js";
import { equilibriumName } from "./endemic.js";
import type { Findings } from "./reproduction.js";
import { spreaderBlocks } from "./reproduction.js";
import { entriesOf, familyBlocks, uniformValues } from "./values.js";
import { firstEquations, shortest, steps, workedMatrix } from "./working.js";
import { definitionLine, membersFormula } from "./written.js";

/** A matrix of blocks that is longer than this, in symbols, is set as a list of its entries. */
const LONGEST_MATRIX = 60;
/** The longest R0 with its groups written out that still helps, in symbols. */
const LONGEST_R0 = 40;
/** The most rows of K that are printed in numbers. */
const MOST_NUMERIC_ROWS = 6;

const F = math.name("F");
const V = math.name("V");
const K = math.name("K");
const DEFINITION = math.equals(K, math.product(F, math.power(V, -1)));

/** What the sections read. */
interface Grouped extends Findings {
  general: GeneralEntries;
}

function listed(all: readonly Members[]): Formula {
  return math.list(all.map(membersFormula));
}

export function groupedDiseaseFreeBlocks(locale: Locale, grouped: Grouped): Block[] {
  const { translate } = locale;
  const { model, typeset, general, r0 } = grouped;
  const atRest = model.compartments.map((one) => ({
    ...one,
    value: r0.diseaseFree[one.name] ?? 0,
  }));
  const entries = entriesOf(model, typeset, atRest, "zero");
  const occupied = entries.filter(({ values }) =>
    [...values.values()].some((value) => value !== 0),
  );

  const infected = math.equals(...general.infected.map(membersFormula), math.integer(0));
  const uniform = uniformValues(occupied);
  return [
    heading(translate(ANALYSIS.diseaseFree)),
    paragraph(sentence(locale, ANALYSIS.setToZero, { infected })),
    ...firstEquations(
      locale,
      general.diseaseFree.map((formula) => definitionLine(formula)),
    ),
    ...(uniform.length > 0 ? [displayed(math.list(uniform, "wide comma"))] : []),
    ...familyBlocks(locale, model, occupied, translate(WRITTEN.diseaseFreeValues)),
    paragraph(
      translate(WRITTEN.othersEmpty),
      ...(r0.continuum ? [translate(ANALYSIS.continuum)] : []),
    ),
  ];
}

/** The indices in a name's brackets that are no group. */
function lettersOf({ name }: Members): Formula[] {
  return name.kind === "indexed" ? name.indices.filter(({ kind }) => kind === "name") : [];
}

function isZero(entry: Formula): boolean {
  return entry.kind === "number" && entry.digits === "0";
}

/** A matrix of one block is named by its indices alone, as in K_ab. */
function blockMatrix(
  locale: Locale,
  name: "F" | "V" | "K",
  { rows, columns, entries }: BlockMatrix,
): Block[] {
  const [row] = rows;
  const [column] = columns;
  const [[only] = []] = entries;
  if (row && column && only && rows.length * columns.length === 1) {
    const indices = [...lettersOf(row), ...lettersOf(column)];
    return [displayed(math.equals({ kind: "indexed", family: math.name(name), indices }, only))];
  }

  const matrix: Formula = { kind: "matrix", rows: entries };
  if (lengthOf(matrix) <= LONGEST_MATRIX) return [displayed(math.equals(math.name(name), matrix))];
  const lines = rows.flatMap((own, i) =>
    columns.flatMap((other, j): Line[] => {
      const entry = entries[i]?.[j];
      const left = math.subscripted(math.name(name), math.list([own.name, other.name]));
      return entry && !isZero(entry) ? [math.line(left, entry)] : [];
    }),
  );
  const hasZeros = entries.flat().some(isZero);
  return [
    ...aligned(lines),
    ...(hasZeros ? [paragraph(locale.translate(WRITTEN.otherEntries))] : []),
  ];
}

function generalK(locale: Locale, matrix: BlockMatrix | null): Block[] {
  if (!matrix) return [paragraph(sentence(locale, WRITTEN.noGeneralK, { definition: DEFINITION }))];
  const rows = listed(matrix.rows);
  const columns = listed(matrix.columns);
  const words =
    matrix.rows.length === 1
      ? sentence(locale, WRITTEN.smallDomain, {
          definition: DEFINITION,
          row: rows,
          column: columns,
        })
      : sentence(locale, WRITTEN.smallDomainByBlocks, { definition: DEFINITION, rows, columns });
  return [paragraph(words), ...blockMatrix(locale, "K", matrix)];
}

function generalMatrices(locale: Locale, { model, general }: Grouped): Block[] {
  if (!general.F || !general.V) {
    return [
      paragraph(sentence(locale, WRITTEN.noGeneralEntries, { F, V, definition: DEFINITION })),
    ];
  }
  const layout = { rows: listed(general.F.rows), columns: listed(general.F.columns) };
  const remarks = [sentence(locale, WRITTEN.blocks, layout)];
  if (general.delta) remarks.push(sentence(locale, WRITTEN.delta, { delta: general.delta }));
  if (model.delayed) remarks.push(sentence(locale, WRITTEN.delaysInMatrices, { R0: math.R0 }));
  return [
    paragraph(sentence(locale, ANALYSIS.matrices, { F, V })),
    ...blockMatrix(locale, "F", general.F),
    ...blockMatrix(locale, "V", general.V),
    paragraph(...remarks),
    ...generalK(locale, general.K),
  ];
}

/** K over the compartments that new infections enter: in numbers, as a heat map, or not at all. */
function numericK(locale: Locale, { typeset, r0 }: Grouped): Block[] {
  const places = [...r0.infected.keys()].filter((row) => r0.K[row]?.some((entry) => entry !== 0));
  const names = places.map((place) => r0.infected[place] ?? "");
  const values = places.map((row) => places.map((column) => r0.K[row]?.[column] ?? 0));
  const count = places.length;
  if (count < 2 || count > MOST_MAPPED_ROWS) return [];
  if (count <= MOST_NUMERIC_ROWS) {
    return [
      paragraph(sentence(locale, WRITTEN.numbers, { names: math.list(namesIn(typeset, names)) })),
      ...workedMatrix(locale, K, null, values),
    ];
  }

  const { translate } = locale;
  const axis = (title: string) => ({ title: `${title} (${names[0]} … ${lastOf(names)})`, names });
  const axes = [axis(translate(WRITTEN.row)), axis(translate(WRITTEN.column))] as const;
  return [matrixChart(locale, translate(WRITTEN.heatMap, { count }), values, axes)];
}

export function groupedReproductionBlocks(
  locale: Locale,
  grouped: Grouped,
  name: Formula,
): Block[] {
  const { typeset, derivation, general, r0 } = grouped;
  const gain = (of: Formula): Formula => math.subscripted(math.letter("F", "calligraphic"), of);
  const gains = general.newInfections.map((formula) => definitionLine(formula, gain));
  const introduction = gains.length > 0 ? ANALYSIS.infected : WRITTEN.infectedOnly;

  const expanded = derivation.r0 ? shortest(derivation.r0) : undefined;
  const isShort = expanded && lengthOf(expanded) <= LONGEST_R0;
  const radius = math.applied(math.name("ρ"), K);
  const forms = steps([radius, general.r0 ?? undefined, isShort ? expanded : undefined], r0.value);
  return [
    heading(locale.translate(ANALYSIS.r0)),
    paragraph(sentence(locale, introduction, { names: listed(general.infected) })),
    ...firstEquations(locale, gains),
    ...generalMatrices(locale, grouped),
    ...numericK(locale, grouped),
    paragraph(sentence(locale, ANALYSIS.radius, { R0: name })),
    displayed(math.equals(name, ...forms)),
    ...spreaderBlocks(locale, typeset, r0),
  ];
}

export function groupedEndemicBlocks(
  locale: Locale,
  model: Description,
  typeset: Typeset,
  found: Stability,
): Block[] {
  const { translate } = locale;
  const title = heading(translate(ANALYSIS.endemic));
  const states = found.equilibria.filter(({ kind }) => kind === "endemic");
  if (states.length === 0) {
    return [title, paragraph(translate(found.complete ? ANALYSIS.none : ANALYSIS.noneFound))];
  }

  const names = states.map((one, index) => ({
    formula: equilibriumName(one, found),
    plain: `E*${index + 1}`,
  }));
  const rows = totalsOf(model).flatMap((total) => {
    const amounts = states.map(({ state }) => amountOf(total, state));
    // A tally has no value at an equilibrium.
    if (amounts.some(Number.isNaN)) return [];
    return [[{ formula: nameIn(typeset, total.name), plain: total.name }, ...amounts]];
  });
  return [
    title,
    table(translate(WRITTEN.endemicTotals), [translate(COMMON.compartment), ...names], rows),
  ];
}
