// The section on stability.

import type { Derivation } from "#library/study-types.js";
import type { Equilibrium, Routh, Stability } from "#library/types.js";
import { GAIN, LOSS } from "../chart/palette.js";
import {
  aligned,
  type Block,
  type Cell,
  formula,
  heading,
  paragraph,
  sentence,
  texNumber,
} from "../document/blocks.js";
import { ANALYSIS } from "../i18n/phrases/analysis.js";
import { COMMON } from "../i18n/phrases/common.js";
import { reason } from "../results/Equilibria.js";
import type { Typeset } from "../shared/calls.js";
import { locale, translate } from "../state/locale.js";
import { nameOf } from "./endemic.js";
import { listOf, matrixOf } from "./notation.js";

const MOST_DEGREE = 14;

const power = (degree: number): string =>
  degree > 1 ? `\\lambda^{${degree}}` : degree === 1 ? "\\lambda" : "";

function characteristic(coefficients: number[]): Block[] {
  const term = (value: number, at: number): string => {
    const lambda = power(coefficients.length - 1 - at);
    return at === 0
      ? lambda
      : value === 0
        ? ""
        : ` ${value < 0 ? "-" : "+"} ${texNumber(Math.abs(value))}\\,${lambda}`;
  };
  return [
    paragraph(sentence(locale.value, ANALYSIS.characteristic)),
    formula(`\\det(\\lambda \\mathbf{I} - J) = ${coefficients.map(term).join("")}`),
  ];
}

function criterion({ table, cases, signChanges, hurwitz }: Routh): Block[] {
  const rows = table.map((row, at): Cell[] => [
    { tex: `\\lambda^{${table.length - 1 - at}}`, plain: `λ^${table.length - 1 - at}` },
    ...row,
  ]);
  const head = [
    translate(ANALYSIS.row),
    ...(table[0] ?? []).map((_, at) => translate(ANALYSIS.column, { count: at + 1 })),
  ];
  const remarks = [
    ...cases.map(({ kind, row }) => [translate(COMMON[kind], { row: row + 1 })]),
    [translate(COMMON.signChanges, { count: signChanges })],
  ];
  const determinants = hurwitz
    ? aligned(hurwitz.map((value, at) => `\\Delta_{${at + 1}} = ${texNumber(value)}`))
    : [];
  return [
    { kind: "table", caption: translate(COMMON.routh), head, rows },
    paragraph(...remarks, ...(hurwitz ? [sentence(locale.value, ANALYSIS.hurwitz)] : [])),
    ...determinants,
  ];
}

function plane({ eigenvalues }: Equilibrium): Block {
  const reach = Math.max(...eigenvalues.map(({ re }) => Math.abs(re))) || 1;
  const height = 1.3 * Math.max(...eigenvalues.map(({ im }) => im)) || reach / 2;
  return {
    kind: "chart",
    caption: translate(ANALYSIS.plane),
    height: 220,
    spec: {
      x: {
        title: translate(ANALYSIS.real),
        include: [-0.1 * reach, 0.1 * reach, ...eigenvalues.map(({ re }) => 1.05 * re)],
      },
      y: { title: translate(ANALYSIS.imaginary), include: [-height, height] },
      columns: [],
      lines: [],
      rules: [{ x: 0 }],
      marks: eigenvalues.map(({ re, im }) => ({
        at: [re, im],
        colour: re < 0 ? LOSS : GAIN,
        hollow: re >= 0,
        label: "",
      })),
    },
    legend: [
      { label: translate(ANALYSIS.negative), colour: LOSS, shape: "dot" },
      { label: translate(ANALYSIS.notNegative), colour: GAIN, shape: "ring" },
    ],
  };
}

const HEADINGS = {
  "disease-free": "atDiseaseFree",
  endemic: "atEndemic",
  unclassified: "atUnclassified",
} as const;

function judged(
  equilibrium: Equilibrium,
  found: Stability,
  derived: Derivation,
  { names }: Typeset,
): Block[] {
  const { kind, state, jacobian, polynomial, routh, eigenvalues, verdict } = equilibrium;
  const [name, isSmall] = [{ tex: nameOf(equilibrium, found) }, eigenvalues.length <= MOST_DEGREE];
  const known = derived.equilibria.find((one) => one.kind === "disease-free");
  const isKnown =
    kind === "disease-free" &&
    Object.entries(state).every(
      ([key, value]) => Math.abs((known?.state?.[key]?.value ?? -1) - value) <= 1e-6 * value,
    );
  const roots = eigenvalues.slice(0, MOST_DEGREE).flatMap(({ re, im }, at) => {
    if (im === 0) return [`\\lambda_{${at + 1}} = ${texNumber(re)}`];
    return im > 0
      ? [`\\lambda_{${at + 1},${at + 2}} = ${texNumber(re)} \\pm ${texNumber(im)}\\,\\mathrm{i}`]
      : [];
  });
  const lists = [
    Object.keys(state).map((key) => names[key] ?? ""),
    Object.values(state).map((value) => texNumber(value)),
  ];
  return [
    heading(sentence(locale.value, ANALYSIS[HEADINGS[kind]], { name }), 3),
    formula(lists.map((list, at) => `(${listOf(list, at ? ";\\ " : ",\\ ").tex})`).join(" = ")),
    ...matrixOf(`J(${name.tex})`, isKnown ? known?.jacobian : undefined, jacobian),
    ...(polynomial && isSmall ? characteristic(polynomial) : []),
    ...(routh && isSmall ? criterion(routh) : []),
    paragraph(sentence(locale.value, ANALYSIS.eigenvalues)),
    ...aligned(isSmall ? roots : [...roots, "\\vdots"]),
    plane(equilibrium),
    paragraph(
      [reason(equilibrium)],
      ...(equilibrium.verdictAtFixedTotals === "stable"
        ? []
        : [sentence(locale.value, ANALYSIS[verdict], { name })]),
    ),
  ];
}

export function stability(typeset: Typeset, derived: Derivation, found: Stability): Block[] {
  const names = listOf(found.compartments.map((name) => typeset.names[name] ?? ""));
  return [
    heading(sentence(locale.value, ANALYSIS.stability)),
    ...(found.tallies.length > 0
      ? [paragraph([translate(COMMON.tallies, { names: found.tallies.join(", ") })])]
      : []),
    ...(derived.jacobian
      ? [
          paragraph(sentence(locale.value, ANALYSIS.jacobian, { names })),
          ...matrixOf("J", derived.jacobian),
        ]
      : [paragraph(sentence(locale.value, ANALYSIS.noForm))]),
    ...found.equilibria.slice(0, 8).flatMap((one) => judged(one, found, derived, typeset)),
  ];
}
