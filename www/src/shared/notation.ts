// A formula as the core lays it out for reading. crates/core/src/base/notation makes these trees.

import type { Tree } from "./results.generated.js";

export type { Tree };
export type NameTree = Extract<Tree, { kind: "name" }>;

export interface Term<Operand> {
  minus: boolean;
  term: Operand;
}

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
