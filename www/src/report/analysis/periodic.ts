// The section on R0 over a period, for a model with seasons or pulses.

import type { R0 } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { periodText } from "../../i18n/period.js";
import { PERIODIC } from "../../i18n/phrases/periodic.js";
import type { Description } from "../../shared/results.js";
import type { Block } from "../blocks.js";
import { displayed, heading, paragraph, sentence } from "../blocks.js";
import type { Formula } from "../formula.js";
import * as math from "../formula.js";

const F = math.name("F");
const V = math.name("V");
const W = math.name("W");
const CASES = math.name("w");
const PERIOD = math.name("T");
const LAMBDA = math.name("λ");

const VERDICTS = { below: PERIODIC.stable, at: PERIODIC.at, above: PERIODIC.unstable };

/** dw/dt = (F(t)/λ - V(t)) w. */
function linearEquations(): Formula {
  const divided = math.infix("/", math.applied(F, math.TIME), LAMBDA);
  const matrix = math.bracketed(math.difference(divided, math.applied(V, math.TIME)));
  return math.equals(math.timeDerivative(CASES), math.product(matrix, CASES));
}

function monodromy(divisor: Formula): Formula {
  return math.applied(W, math.list([PERIOD, divisor]));
}

/** It follows the section on the ordinary R0. It is empty for a model without a periodic one. */
export function periodicBlocks(locale: Locale, r0: R0, { time, delayed }: Description): Block[] {
  const { periodic, warnings } = r0;
  if (!periodic) return [];

  const period = periodText(locale, periodic.period, time);
  const gaps = { T: PERIOD, period, F, V, lambda: LAMBDA, w: CASES, R0: math.R0 };
  const sentences = [sentence(locale, PERIODIC.definition, { ...gaps, W: monodromy(LAMBDA) })];
  if (delayed) sentences.unshift(sentence(locale, PERIODIC.delays, gaps));
  if (warnings.some(({ code }) => code === "repeat-left-out")) {
    sentences.unshift(sentence(locale, PERIODIC.pulses, gaps));
  }

  const value = math.equals(math.R0, math.value(periodic.value));
  const root = math.equals(math.applied(math.name("ρ"), monodromy(math.R0)), math.integer(1));
  return [
    heading(locale.translate(PERIODIC.heading)),
    paragraph(sentence(locale, PERIODIC.why, gaps)),
    displayed(linearEquations()),
    paragraph(...sentences),
    displayed(periodic.value > 0 ? math.list([root, value], "wide comma") : value),
    paragraph(locale.translate(VERDICTS[periodic.side])),
  ];
}
