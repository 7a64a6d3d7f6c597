import type { Diagnostic } from "./types.js";

/** What every failed call throws. */
export class WabahError extends Error implements Diagnostic {
  override readonly name = "WabahError";
  declare readonly code: string;
  declare readonly args: Record<string, string | number>;
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly length?: number;

  constructor({ message, ...facts }: Diagnostic) {
    super(message);
    Object.assign(this, facts);
  }
}
