// Formulas beside their values.

import type { Formula } from "#library/study-types.js";
import {
  aligned,
  type Block,
  formula,
  local,
  matrix,
  paragraph,
  texNumber,
} from "../document/blocks.js";
import { COMMON } from "../i18n/phrases/common.js";
import { translate } from "../state/locale.js";

const MOST_ROWS = 14;

/** "name = formula = value", with nothing said twice. */
export function chain(
  name: string,
  forms: readonly (string | null | undefined)[],
  value: number | null | undefined,
): string {
  const parts = [
    ...forms.map((form) => form && local(form)),
    typeof value === "number" && texNumber(value),
  ];
  return [name, ...new Set(parts.filter(Boolean))].join(" = ");
}

/** The same with the shortest form of a formula. */
export function brief(name: string, { short, latex, value }: Formula): string {
  return chain(name, [short ?? latex], value);
}

/** A matrix as formulas, as numbers, or as both. */
export function matrixOf(
  name: string,
  formulas: Formula[][] | null | undefined,
  values?: number[][],
): Block[] {
  const numbers = values ?? formulas?.map((row) => row.map(({ value }) => value ?? Number.NaN));
  const size = numbers?.length ?? 0;
  if (size > MOST_ROWS)
    return [paragraph([{ tex: name }, ": ", translate(COMMON.tooLarge, { size })])];
  const symbolic =
    formulas && matrix(formulas.map((row) => row.map(({ short, latex }) => local(short ?? latex))));
  const numeric =
    numbers?.flat().every(Number.isFinite) &&
    matrix(numbers.map((row) => row.map((value) => texNumber(value, 4))));
  if (!symbolic || !numeric)
    return symbolic || numeric ? [formula(`${name} = ${symbolic || numeric}`)] : [];
  const isWide = size > 2 || (formulas?.[0]?.map(({ latex }) => latex).join("").length ?? 0) > 70;
  return isWide
    ? aligned([`${name} = ${symbolic}`, ` = ${numeric}`])
    : [formula(`${name} = ${symbolic} = ${numeric}`)];
}

/** A list of names, cut short if it is long. */
export function listOf(items: readonly string[], between = ",\\ "): { tex: string } {
  return {
    tex: (items.length > MOST_ROWS
      ? [...items.slice(0, 4), "\\ldots", ...items.slice(-1)]
      : items
    ).join(between),
  };
}
