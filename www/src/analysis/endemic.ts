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
  texNumber,
} from "../document/blocks.js";
import { say } from "../i18n/language.js";
import type { Typeset } from "../shared/calls.js";
import { brief } from "./notation.js";
import { words, write } from "./phrases.js";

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
    paragraph(write("closed")),
    ...coordinates(typeset, state),
    paragraph(write(exists ? "exists" : "absent")),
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
      ? [paragraph(write("force", { unknown })), formula(brief(latex, definition))]
      : []),
    paragraph(write("inTermsOf", { unknown })),
    ...coordinates(typeset, state),
    paragraph(write("solves", { unknown, equation: { tex: `${terms.join(" + ")} = 0` } })),
    ...aligned(coefficients.map((coefficient, at) => brief(`a_{${degree - at}}`, coefficient))),
    paragraph(roots.length > 0 ? write("roots", { roots: { tex: values } }) : write("noRoot")),
  ];
}

export function endemic(typeset: Typeset, derived: Derivation, found: Stability): Block[] {
  const forms = derived.equilibria.filter(({ kind }) => kind === "endemic");
  const states = found.equilibria.filter(({ kind }) => kind === "endemic");
  const worked = forms.flatMap(({ state, condition }) => {
    if (state) return closedForm(typeset, state, derived.infected);
    if (condition) return polynomial(typeset, condition);
    return states.length > 0 ? [paragraph(write("noForm"))] : [];
  });
  const head: Cell[] = states.map((one, at) => ({ tex: nameOf(one, found), plain: `E*${at + 1}` }));
  const rows = found.compartments.map((name): Cell[] => [
    { tex: typeset.names[name] ?? "", plain: name },
    ...states.map(({ state }) => state[name] ?? 0),
  ]);
  const table: Block = {
    kind: "table",
    caption: words("found"),
    head: [say("compartment"), ...head],
    rows,
  };
  const isShown = states.length === 1 && forms.length === 1 && forms[0]?.state;
  const numbers =
    states.length === 0
      ? [paragraph(write(found.complete ? "none" : "noneFound"))]
      : isShown
        ? []
        : [table];
  return [heading(write("endemic")), ...worked, ...numbers];
}
