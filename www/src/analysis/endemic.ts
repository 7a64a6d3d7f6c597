// The section on the endemic equilibria.

import type { Condition, Derivation, Formula } from "#library/study-types.js";
import type { Equilibrium, Stability } from "#library/types.js";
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
import type { Typeset } from "../shared/calls.js";
import { locale, translate } from "../state/locale.js";
import { brief } from "./notation.js";

const MARKS = { "disease-free": "^{0}", endemic: "^{*}", unclassified: "" };

/** The usual names: E⁰ and E*, numbered where there are several of a kind. They are set apart from a compartment E. */
export function nameOf(equilibrium: Equilibrium, { equilibria }: Stability): string {
  const peers = equilibria.filter(({ kind }) => kind === equilibrium.kind);
  return `\\mathcal{E}${peers.length > 1 ? `_{${peers.indexOf(equilibrium) + 1}}` : ""}${MARKS[equilibrium.kind]}`;
}

function coordinates({ starred }: Typeset, state: Record<string, Formula>): Block[] {
  return aligned(Object.entries(state).map(([name, value]) => brief(starred[name] ?? "", value)));
}

function closedForm(typeset: Typeset, state: Record<string, Formula>, infected: string[]): Block[] {
  const isPresent = infected.some((name) => (state[name]?.value ?? 0) > 0);
  const exists =
    isPresent && Object.values(state).every(({ value }) => value !== null && value >= 0);
  return [
    paragraph(sentence(locale.value, ANALYSIS.closed)),
    ...coordinates(typeset, state),
    paragraph(sentence(locale.value, exists ? ANALYSIS.exists : ANALYSIS.absent)),
  ];
}

function polynomial(
  typeset: Typeset,
  { latex, definition, coefficients, roots, state }: Condition,
): Block[] {
  const [unknown, degree] = [{ tex: latex }, coefficients.length - 1];
  const terms = coefficients.map(
    (_, at) => `a_{${degree - at}}${["", ` ${latex}`, ` (${latex})^{2}`][degree - at]}`,
  );
  const values = roots.map((root) => `${latex} = ${texNumber(root)}`).join(",\\ ");
  return [
    ...(definition
      ? [
          paragraph(sentence(locale.value, ANALYSIS.force, { unknown })),
          formula(brief(latex, definition)),
        ]
      : []),
    paragraph(sentence(locale.value, ANALYSIS.inTermsOf, { unknown })),
    ...coordinates(typeset, state),
    paragraph(
      sentence(locale.value, ANALYSIS.solves, {
        unknown,
        equation: { tex: `${terms.join(" + ")} = 0` },
      }),
    ),
    ...aligned(coefficients.map((coefficient, at) => brief(`a_{${degree - at}}`, coefficient))),
    paragraph(
      roots.length > 0
        ? sentence(locale.value, ANALYSIS.roots, { roots: { tex: values } })
        : sentence(locale.value, ANALYSIS.noRoot),
    ),
  ];
}

export function endemic(typeset: Typeset, derived: Derivation, found: Stability): Block[] {
  const forms = derived.equilibria.filter(({ kind }) => kind === "endemic");
  const states = found.equilibria.filter(({ kind }) => kind === "endemic");
  const worked = forms.flatMap(({ state, condition }) => {
    if (state) return closedForm(typeset, state, derived.infected);
    if (condition) return polynomial(typeset, condition);
    return states.length > 0 ? [paragraph(sentence(locale.value, ANALYSIS.noForm))] : [];
  });
  const head: Cell[] = states.map((one, at) => ({ tex: nameOf(one, found), plain: `E*${at + 1}` }));
  const rows = found.compartments.map((name): Cell[] => [
    { tex: typeset.names[name] ?? "", plain: name },
    ...states.map(({ state }) => state[name] ?? 0),
  ]);
  const table: Block = {
    kind: "table",
    caption: translate(ANALYSIS.found),
    head: [translate(COMMON.compartment), ...head],
    rows,
  };
  const isShown = states.length === 1 && forms.length === 1 && forms[0]?.state;
  const numbers =
    states.length === 0
      ? [paragraph(sentence(locale.value, found.complete ? ANALYSIS.none : ANALYSIS.noneFound))]
      : isShown
        ? []
        : [table];
  return [heading(sentence(locale.value, ANALYSIS.endemic)), ...worked, ...numbers];
}
