// The sections on the disease-free equilibrium and on R0.

import type { Derivation } from "#library/study-types.js";
import type { R0 } from "#library/types.js";
import {
  aligned,
  type Block,
  formula,
  heading,
  paragraph,
  sentence,
  texNumber,
} from "../document/blocks.js";
import { ANALYSIS } from "../i18n/phrases/analysis.js";
import type { Typeset } from "../shared/calls.js";
import { locale } from "../state/locale.js";
import { brief, chain, listOf, matrixOf } from "./notation.js";

export function diseaseFree({ starred, names }: Typeset, derived: Derivation, r0: R0): Block[] {
  const state = derived.equilibria.find(({ kind }) => kind === "disease-free")?.state;
  const line = (name: string): string => {
    const [symbol, found] = [(starred[name] ?? "").replace("^{*}", "^{0}"), state?.[name]];
    return chain(symbol, [found?.latex, found?.short], r0.diseaseFree[name]);
  };
  const healthy = derived.compartments.filter((name) => !r0.infected.includes(name));
  const infected = listOf([...r0.infected.map((name) => names[name] ?? ""), "0"], " = ");
  return [
    heading(sentence(locale.value, ANALYSIS.diseaseFree)),
    ...(state ? [] : [paragraph(sentence(locale.value, ANALYSIS.noForm))]),
    paragraph(sentence(locale.value, ANALYSIS.setToZero, { infected })),
    ...aligned((healthy.length > 0 ? healthy : r0.infected).slice(0, 40).map(line)),
    ...(r0.continuum ? [paragraph(sentence(locale.value, ANALYSIS.continuum))] : []),
  ];
}

export function reproduction({ names }: Typeset, derived: Derivation, r0: R0): Block[] {
  const gains = Object.entries(derived.newInfections ?? {}).map(([name, gain]) =>
    brief(`\\mathcal{F}_{${names[name]}}`, gain),
  );
  const typed = Object.entries(r0.newInfections)
    .slice(0, 10)
    .map(([name, text]) => paragraph([{ tex: `${names[name]}` }, `: ${text}`]));
  const spreaders = r0.spreaders.map(({ compartments, value }) => {
    const members = listOf(compartments.map((name) => names[name] ?? ""));
    return `R_0(${members.tex}) = ${value === null ? "-" : texNumber(value)}`;
  });
  return [
    heading(sentence(locale.value, ANALYSIS.r0)),
    paragraph(
      sentence(locale.value, ANALYSIS.infected, {
        names: listOf(r0.infected.map((name) => names[name] ?? "")),
      }),
    ),
    ...(gains.length > 0 ? aligned(gains) : typed),
    paragraph(sentence(locale.value, ANALYSIS.matrices)),
    ...matrixOf("F", derived.F, r0.F),
    ...matrixOf("V", derived.V, r0.V),
    ...matrixOf("V^{-1}", derived.VInverse),
    paragraph(sentence(locale.value, ANALYSIS.nextGeneration)),
    ...matrixOf("K", derived.K, r0.K),
    paragraph(
      sentence(locale.value, ANALYSIS.radius),
      ...(derived.r0 ? [] : [sentence(locale.value, ANALYSIS.noForm)]),
    ),
    formula(chain("R_0", [derived.r0?.latex, derived.r0?.short], r0.value)),
    ...(spreaders.length > 0
      ? [paragraph(sentence(locale.value, ANALYSIS.spreaders)), ...aligned(spreaders)]
      : []),
  ];
}
