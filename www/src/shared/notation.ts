// A formula as the core lays it out for reading. crates/core/src/base/notation makes these trees.

export interface NameTree {
  kind: "name";
  /** In the canonical spelling, so that `beta` is `β`. */
  base: string;
  /** Empty if there is none. */
  subscript: string;
  /** "initial" is the value at the start, and "star" that at an endemic equilibrium. */
  mark: "plain" | "initial" | "star";
}

export interface Term<Operand> {
  minus: boolean;
  term: Operand;
}

export type Tree =
  /** Digits with no sign, such as 0.5 or 1.41e-7. */
  | { kind: "number"; digits: string }
  | NameTree
  | { kind: "sum"; terms: Term<Tree>[] }
  | { kind: "product"; factors: Tree[] }
  | { kind: "fraction"; numerator: Tree; denominator: Tree }
  | { kind: "power"; base: Tree; exponent: Tree }
  | { kind: "call"; name: string; arguments: Tree[] }
  /** A formula that is too long to print. */
  | { kind: "omitted" };

interface Trees {
  tree: Tree;
  /** Beside `short`, if there is one. */
  shortTree?: Tree;
}

/** A result of the library, with a tree beside every piece of LaTeX in it. */
export type WithTrees<Result> = Result extends object
  ? { [Key in keyof Result]: WithTrees<Result[Key]> } & (Result extends { latex: string }
      ? Trees
      : unknown)
  : Result;
