// The eigenvalues of an equilibrium, or its rightmost characteristic roots, as a chart.

import type { Equilibrium } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { ANALYSIS } from "../../i18n/phrases/analysis.js";
import { DELAYS } from "../../i18n/phrases/delays.js";
import type { ChartBlock } from "../blocks.js";
import { COOL, WARM } from "../charts/palette.js";

export function complexPlane(
  { translate }: Locale,
  { eigenvalues, delayed }: Equilibrium,
): ChartBlock {
  // The axes reach a little past the eigenvalues, and always show both sides of zero.
  const reach = Math.max(...eigenvalues.map(({ re }) => Math.abs(re))) || 1;
  const across = [-0.1 * reach, 0.1 * reach, ...eigenvalues.map(({ re }) => 1.05 * re)];
  const height = 1.3 * Math.max(...eigenvalues.map(({ im }) => im)) || reach / 2;

  return {
    kind: "chart",
    caption: translate(delayed ? DELAYS.plane : ANALYSIS.plane),
    height: 220,
    spec: {
      x: { title: translate(ANALYSIS.real), include: across },
      y: { title: translate(ANALYSIS.imaginary), include: [-height, height] },
      columns: [],
      lines: [],
      rules: [{ x: 0 }],
      marks: eigenvalues.map(({ re, im }) => ({
        at: [re, im],
        colour: re < 0 ? COOL : WARM,
        hollow: re >= 0,
        label: "",
      })),
    },
    legend: [
      { label: translate(ANALYSIS.negative), colour: COOL, shape: "dot" },
      { label: translate(ANALYSIS.notNegative), colour: WARM, shape: "ring" },
    ],
  };
}
