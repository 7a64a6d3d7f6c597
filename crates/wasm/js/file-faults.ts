import type { Diagnostic } from "./types.js";

/** The same limit as the core's. */
export const MOST_BYTES = 64 * 1024 * 1024;

/** A diagnostic like those of the core. */
export function fault(code: string, template: string, args: Diagnostic["args"] = {}): Diagnostic {
  return {
    code,
    message: template.replace(/\{(\w+)\}/g, (_, key: string) => String(args[key])),
    args,
  };
}

export function tooLarge(): Diagnostic {
  const advice = "Keep only the rows and columns that you need.";
  return fault(
    "file-too-large",
    `The file is larger than the limit of {limit} bytes, when unpacked. ${advice}`,
    {
      limit: MOST_BYTES,
    },
  );
}
