// The first section: the equations, their diagram and their values.

import type { Derivation } from "#library/study-types.js";
import {
  aligned,
  type Block,
  type Cell,
  formula,
  heading,
  local,
  paragraph,
  sentence,
  texNumber,
} from "../document/blocks.js";
import { layOut } from "../document/diagram.js";
import { ANALYSIS } from "../i18n/phrases/analysis.js";
import type { Description, Input, Typeset } from "../shared/calls.js";
import { label, locale, translate } from "../state/locale.js";

const MOST_LINES = 40;

export function lookUp(table: Record<string, string>, name: string): string {
  return Object.hasOwn(table, name) ? (table[name] ?? "") : "";
}

function some(lines: string[]): Block[] {
  const rest =
    lines.length > MOST_LINES
      ? [
          paragraph(
            sentence(locale.value, ANALYSIS.moreEquations, { count: lines.length - MOST_LINES }),
          ),
        ]
      : [];
  return [...aligned(lines.slice(0, MOST_LINES).map(local)), ...rest];
}

export function equations({ names, equations: rates, quantities, changes }: Typeset): Block[] {
  const defined = Object.entries(quantities).map(([name, tex]) => `${names[name]} = ${tex}`);
  const change = ([time, sets]: Typeset["changes"][number]): Block =>
    paragraph(
      sentence(locale.value, ANALYSIS.changesAt, { time: { tex: `t = ${texNumber(time)}` } }),
      [{ tex: local(sets.join(",\\quad ")) }],
    );
  return [
    ...some(Object.entries(rates).map(([name, tex]) => `\\frac{d${names[name]}}{dt} = ${tex}`)),
    ...(defined.length > 0
      ? [paragraph(sentence(locale.value, ANALYSIS.where)), ...some(defined)]
      : []),
    ...changes.slice(0, MOST_LINES).map(change),
  ];
}

export function diagram(model: Description, typeset: Typeset): Block[] {
  const laidOut = layOut(model, typeset);
  return laidOut
    ? [{ kind: "diagram", caption: translate(ANALYSIS.diagram), diagram: laidOut }]
    : [];
}

export function system(model: Description, typeset: Typeset, { totals }: Derivation): Block[] {
  const row =
    (suffix: string) =>
    (input: Input): Cell[] => {
      const follows = lookUp(typeset.formulas, input.name);
      const tex = typeset.names[input.name] + suffix + (follows && ` = ${local(follows)}`);
      return [{ tex, plain: input.symbol + suffix }, label(input.label ?? ""), input.value];
    };
  const rows = [...model.parameters.map(row("")), ...model.compartments.map(row("(0)"))].slice(
    0,
    5 * MOST_LINES,
  );
  const total = ({ members, latex, rate }: Derivation["totals"][number]): Block[] => [
    paragraph(
      sentence(locale.value, ANALYSIS.total, {
        sum: { tex: `${latex} = ${members.map((name) => typeset.names[name]).join(" + ")}` },
      }),
    ),
    formula(`\\frac{d${latex}}{dt} = ${local(rate.short ?? rate.latex)}`),
    ...(rate.text === "0" ? [paragraph(sentence(locale.value, ANALYSIS.constantTotal))] : []),
  ];
  return [
    heading(sentence(locale.value, ANALYSIS.system)),
    ...equations(typeset),
    ...diagram(model, typeset),
    {
      kind: "table",
      caption: translate(ANALYSIS.values),
      head: [translate(ANALYSIS.symbol), translate(ANALYSIS.meaning), translate(ANALYSIS.value)],
      rows,
    },
    ...totals.flatMap(total),
  ];
}
