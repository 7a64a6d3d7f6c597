// The names of a model's parameters and compartments, where there is no markup.
import type { Description, Input } from "./results.js";

const PLAIN = "0123456789aehijklmnoprstuvx";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
/** What follows an underscore or begins with a digit, if Unicode has all of it as subscripts. */
const LOWERED_END = new RegExp(`(?:_|(?=\\d))([${PLAIN}]+)$`);

/** `I[old, port]` as `I` and `old, port`. Any other name is a family with no groups. */
export function splitName(name: string): { family: string; groups: string | undefined } {
  const [family = "", groups] = name.split(/[[\]]/);
  return { family, groups };
}

/** What the members of a family share, and a plain name such as `I` beside `I[a]` does not. */
export function familyKey(name: string): string {
  return name.replace(/(\[|, )[^,\]]+/g, "$1·");
}

/** `β1` as β₁. A subscript that Unicode lacks keeps its underscore, and groups their brackets. */
export function plainName(symbol: string): string {
  const { family } = splitName(symbol);
  const lowered = family.replace(LOWERED_END, (_, letters: string) =>
    letters.replace(/./g, (letter) => SUBSCRIPTS[PLAIN.indexOf(letter)] ?? letter),
  );
  return lowered + symbol.slice(family.length);
}

/** The members of each family together, and each other input alone, in order. */
export function byFamily<Item extends Input>(inputs: readonly Item[]): [Item, ...Item[]][] {
  const families = new Map<number | Item, [Item, ...Item[]]>();
  for (const input of inputs) {
    const members = families.get(input.family ?? input);
    if (members) members.push(input);
    else families.set(input.family ?? input, [input]);
  }
  return [...families.values()];
}

/** The order in which a study takes inputs by itself. One member of a family says the least. */
export function membersLast<Item extends Input>(inputs: readonly Item[]): Item[] {
  return [...inputs].sort((a, b) => Number(a.family !== null) - Number(b.family !== null));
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
  /** Those that it stands for, if it is a whole family. */
  members?: readonly KeyedInput[];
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

/** The inputs, with each family as one that has no brackets: `C` or `I(0)`. */
export function withFamiliesAsOne(inputs: readonly KeyedInput[]): KeyedInput[] {
  const bare = (name: string): string => name.replace(/\[.*\]/, "");
  return byFamily(inputs).map((members) => {
    const [first] = members;
    if (first.family === null) return first;
    return { ...first, key: bare(first.key), shown: bare(first.shown), members };
  });
}

export function inputName(model: Description, key: string): string {
  return inputsOf(model).find((input) => input.key === key)?.shown ?? key;
}
