// What passes between the page and a worker: calls one way, and their outcomes the other.

import { isDiagnostic } from "#library/calls.js";
import type { Diagnostic } from "#library/types.js";
import type { Calls } from "../shared/calls.js";
import type { Call, Outcome } from "../shared/job.js";

export function diagnose(thrown: unknown): Diagnostic {
  return isDiagnostic(thrown)
    ? thrown
    : { code: "internal", message: "", args: { text: String(thrown) } };
}

export function attempt<Value>(work: () => Value): Outcome<Value> {
  try {
    return { value: work() };
  } catch (thrown) {
    return { error: diagnose(thrown) };
  }
}

/** The exports of either build of the bindings. */
export type Bindings = Partial<Record<keyof Calls, (...args: never[]) => unknown>> & {
  onProgress?(listener: (share: number) => void): void;
  initSync(options: { module: WebAssembly.Module }): unknown;
};

/** Makes a call whose answer is not a promise. */
export function callNow(bindings: Bindings | undefined, [name, ...args]: Call): Outcome<unknown> {
  return attempt(() => bindings?.[name]?.(...(args as unknown[] as never[])));
}

export async function perform(
  bindings: Bindings,
  calls: readonly Call[],
): Promise<Outcome<unknown>[]> {
  const outcomes: Outcome<unknown>[] = [];
  for (const [name, ...args] of calls) {
    try {
      outcomes.push({ value: await bindings[name]?.(...(args as unknown[] as never[])) });
    } catch (thrown) {
      outcomes.push({ error: diagnose(thrown) });
    }
  }
  return outcomes;
}

/** More reports than this would only keep the page busy redrawing its progress bar. */
const REPORT_INTERVAL_MS = 80;

/**
 * Runs in a worker. The first message is the compiled module, and each later one is a list of
 * calls. It answers with their outcomes, and meanwhile with the fraction of a long call that is
 * done.
 */
export function serve(bindings: Bindings): void {
  let lastReport = 0;
  const report = (fraction: number): void => {
    if (performance.now() - lastReport < REPORT_INTERVAL_MS) return;
    lastReport = performance.now();
    self.postMessage(fraction);
  };

  self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Call[]>): Promise<void> => {
    if (Array.isArray(data)) {
      self.postMessage(await perform(bindings, data));
    } else {
      bindings.initSync({ module: data });
      bindings.onProgress?.(report);
    }
  };
}
