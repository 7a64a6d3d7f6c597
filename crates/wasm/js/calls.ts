// From what a binding throws to a `WabahError`.
import { WabahError } from "./error.js";
import type { Diagnostic } from "./types.js";

/** The bindings throw a diagnostic as a plain object. */
export function isDiagnostic(thrown: unknown): thrown is Diagnostic {
  return typeof thrown === "object" && thrown !== null && "code" in thrown && "args" in thrown;
}

/** Throws a diagnostic as a `WabahError`, and anything else as it is. */
export function raise(thrown: unknown): never {
  throw isDiagnostic(thrown) ? new WabahError(thrown) : thrown;
}

/** Makes a call to the bindings, with its failure as a `WabahError`. */
export function guarded<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (thrown) {
    return raise(thrown);
  }
}
