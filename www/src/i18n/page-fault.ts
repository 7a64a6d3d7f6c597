import type { Diagnostic } from "#library/types.js";
import type { FAULTS } from "./phrases/faults.js";

/** A fault that the page finds itself. Its words come from its code, so it needs no message. */
export function pageFault(code: keyof typeof FAULTS, args: Diagnostic["args"] = {}): Diagnostic {
  return { code, message: "", args };
}
