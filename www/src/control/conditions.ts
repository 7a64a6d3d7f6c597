// The section of the worked analysis that states the problem and its necessary conditions.

import type { Characterisation, Pontryagin } from "#library/control-types.js";
import { listOf } from "../analysis/notation.js";
import {
  aligned,
  type Block,
  formula,
  heading,
  local,
  paragraph,
  sentence,
  texNumber,
} from "../document/blocks.js";
import { CONTROL } from "../i18n/phrases/control.js";
import type { TimeSpan, Typeset } from "../shared/calls.js";
import { locale } from "../state/locale.js";
import { state } from "../state/store.js";

/** About as much LaTeX as fits on a printed line. */
const LINE = 175;

/** An equation as lines for `aligned`, broken between the terms of its right-hand side. */
function broken(left: string, sum: string): string[] {
  const lines = [`${left} =`];
  let [term, depth] = ["", 0];
  for (const piece of sum.split(/(?= [-+] )/)) {
    term += piece;
    depth += piece.split(/[({]/).length - piece.split(/[)}]/).length;
    if (depth !== 0) continue;
    const last = lines.pop() ?? "";
    lines.push(
      ...(last.length + term.length > LINE && !last.endsWith("=")
        ? [last, `&\\quad ${term}`]
        : [`${last} ${term}`]),
    );
    term = "";
  }
  return lines.map(local);
}

function characterisation(
  name: string,
  { slope, linear, solution, bounds }: Characterisation,
): Block[] {
  const [[low, high], u] = [bounds.map((end) => texNumber(end)), { tex: `${name}^{*}` }];
  const held = `\\min\\left\\{${high};\\ \\max\\left\\{${low};\\ ${local(solution?.latex ?? "")}\\right\\}\\right\\}`;
  return [
    paragraph(sentence(locale.value, CONTROL.least, { u })),
    ...aligned(broken(`\\frac{\\partial H}{\\partial ${name}}`, slope.latex)),
    ...(solution
      ? [paragraph(sentence(locale.value, CONTROL.solved)), formula(`${u.tex} = ${held}`)]
      : [
          paragraph(
            sentence(locale.value, linear ? CONTROL.linear : CONTROL.implicit, {
              u: { tex: name },
              low: bounds[0],
              high: bounds[1],
            }),
          ),
        ]),
  ];
}

export function conditions(time: TimeSpan, typeset: Typeset, found: Pontryagin): Block[] {
  const [start, end] = [time.start, state.value.until ?? time.end].map((t) => texNumber(t));
  const controls = Object.entries(found.controls).map(
    ([name, one]) => [typeset.names[name] ?? "", one] as const,
  );
  const bounds = controls.map(([name, one]) =>
    one.bounds.map((limit) => texNumber(limit)).join(` \\le ${name}(t) \\le `),
  );
  const parts = [
    found.running.text !== "0" &&
      `\\int_{${start}}^{${end}} \\left(${local(found.running.latex)}\\right) dt`,
    found.terminal.text !== "0" && `\\left[${local(found.terminal.latex)}\\right]_{t = ${end}}`,
  ];
  const each = (
    table: Pontryagin["adjoints"],
    line: (adjoint: string, latex: string) => string[],
  ): Block[] =>
    aligned(
      Object.entries(table).flatMap(([name, { latex }]) =>
        line(found.names[name]?.latex ?? "", latex),
      ),
    );
  const isFree = Object.values(found.transversality).every(({ text }) => text === "0");
  const atEnd = Object.values(found.names).map(({ latex }) => `${latex}(${end})`);
  return [
    heading(sentence(locale.value, CONTROL.conditions)),
    paragraph(sentence(locale.value, CONTROL.problem, { bounds: listOf(bounds) })),
    formula(`J = ${parts.filter(Boolean).join(" + ")}`),
    paragraph(sentence(locale.value, CONTROL.hamiltonian)),
    ...aligned(broken("H", found.hamiltonian.latex)),
    paragraph(sentence(locale.value, CONTROL.adjoints)),
    ...each(found.adjoints, (adjoint, latex) => broken(`\\frac{d${adjoint}}{dt}`, latex)),
    paragraph(sentence(locale.value, CONTROL.transversality)),
    ...(isFree
      ? [formula(`${listOf(atEnd, " = ").tex} = 0`)]
      : each(found.transversality, (adjoint, latex) => broken(`${adjoint}(${end})`, latex))),
    ...(typeset.changes.length > 0 ? [paragraph(sentence(locale.value, CONTROL.jumps))] : []),
    ...controls.flatMap(([name, one]) => characterisation(name, one)),
  ];
}
