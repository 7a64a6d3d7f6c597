import { isDiagnostic } from "#library/calls.js";
import type { Diagnostic } from "#library/types.js";
import type { Calls } from "./calls.js";

export type Call<Name extends keyof Calls = keyof Calls> = { [N in Name]: [N, ...Parameters<Calls[N]>] }[Name];

export type Outcome<Value> = { value: Value; error?: undefined } | { value?: undefined; error: Diagnostic };

export type Outcomes<List extends readonly Call[]> = { [At in keyof List]: Outcome<ReturnType<Calls[List[At][0]]>> };

export function diagnose(thrown: unknown): Diagnostic {
  return isDiagnostic(thrown) ? thrown : { code: "internal", message: "", args: { text: String(thrown) } };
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
  initSync(options: { module: WebAssembly.Module }): unknown;
};

export function perform(bindings: Bindings, calls: readonly Call[]): Outcome<unknown>[] {
  return calls.map(([name, ...args]) => attempt(() => bindings[name]?.(...(args as unknown[] as never[]))));
}

/** Runs in a worker. The first message is the compiled module, and each later one is a list of calls. */
export function serve(bindings: Bindings): void {
  self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Call[]>): void => {
    if (Array.isArray(data)) self.postMessage(perform(bindings, data));
    else bindings.initSync({ module: data });
  };
}
