// The names of a model's parameters and compartments, where there is no markup.
import type { Description, Input } from "./results.js";

const PLAIN = "0123456789aehijklmnoprstuvx";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
/** What follows an underscore or begins with a digit, if Unicode has all of it as subscripts. */
const LOWERED_END = new RegExp(`(?:_|(?=\\d))([${PLAIN}]+)$`);

/** `β1` as β₁. A subscript that Unicode lacks keeps its underscore. */
export function plainName(symbol: string): string {
  return symbol.replace(LOWERED_END, (_, letters: string) =>
    letters.replace(/./g, (letter) => SUBSCRIPTS[PLAIN.indexOf(letter)] ?? letter),
  );
}

/** The parameter that a link calls `ascii`. */
export function parameterOf(model: Description, ascii: string | undefined): Input | undefined {
  return model.parameters.find((parameter) => parameter.ascii === ascii);
}

/** Its name to show, or `ascii` itself if the model has no such parameter. */
export function parameterName(model: Description, ascii: string): string {
  return plainName(parameterOf(model, ascii)?.symbol ?? ascii);
}

export interface KeyedInput extends Input {
  /** What sets it: `beta` or `I(0)`. */
  key: string;
  /** What the page calls it: β or I(0). */
  shown: string;
  isInitial: boolean;
}

/** The parameters, and then the initial values. */
export function inputsOf({ parameters, compartments }: Description): KeyedInput[] {
  const keyed = (input: Input, suffix: string): KeyedInput => ({
    ...input,
    key: input.ascii + suffix,
    shown: plainName(input.symbol) + suffix,
    isInitial: suffix !== "",
  });
  return [
    ...parameters.map((input) => keyed(input, "")),
    ...compartments.map((input) => keyed(input, "(0)")),
  ];
}

export function inputName(model: Description, key: string): string {
  return inputsOf(model).find((input) => input.key === key)?.shown ?? key;
}
