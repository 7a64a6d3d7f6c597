import { isDiagnostic } from "#library/calls.js";
import type { Diagnostic } from "#library/types.js";
import type { Calls } from "./calls.js";

export type Call<Name extends keyof Calls = keyof Calls> = {
  [N in Name]: [N, ...Parameters<Calls[N]>];
}[Name];

export type Outcome<Value> =
  { value: Value; error?: undefined } | { value?: undefined; error: Diagnostic };

export type Outcomes<List extends readonly Call[]> = {
  [At in keyof List]: Outcome<ReturnType<Calls[List[At][0]]>>;
};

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

/**
 * Runs in a worker. The first message is the compiled module, and each later one is a list of calls. It answers with
 * their outcomes, and meanwhile with the share of a long call that is done.
 */
export function serve(bindings: Bindings): void {
  let lastReport = 0;
  const report = (share: number): void => {
    if (performance.now() - lastReport < 80) return;
    lastReport = performance.now();
    self.postMessage(share);
  };
  self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Call[]>): Promise<void> => {
    if (Array.isArray(data)) return self.postMessage(await perform(bindings, data));
    bindings.initSync({ module: data });
    bindings.onProgress?.(report);
  };
}
