// The frame's side of the messages.

import { computed, effect, untracked } from "@preact/signals";
import type { Diagnostic } from "#library/types.js";
import { describeNow } from "../engine/describe.js";
import { FULL, needsFull } from "../engine/load.js";
import { attempt, diagnose } from "../engine/protocol.js";
import { inputsOf } from "../shared/names.js";
import { nameCodec } from "../state/link-values.js";
import { isComputing, request, results } from "../state/results.js";
import type { State } from "../state/state.js";
import { commit, linkFault, state } from "../state/store.js";
import type { Answer, Request } from "./messages.js";

type Id = Request["id"];

/** An answer holds R0, which may come after the curves. */
const isAnswerPending = computed(
  (): boolean => isComputing.value || results.value?.isR0Pending === true,
);

function answer(id: Id): Answer | undefined {
  const { run, current, r0 } = results.value ?? {};
  const error = linkFault.value ?? run?.error;
  if (error) return { type: "wabah:error", id, error };
  if (!run?.value || !current?.value) return undefined;
  const { t, series, peak, peakTime, final, warnings } = run.value;
  const values = inputsOf(current.value).map(({ name, isInitial, value }) => [
    isInitial ? `${name}(0)` : name,
    value,
  ]);
  return {
    type: "wabah:results",
    id,
    values: Object.fromEntries(values),
    r0: r0?.value?.value ?? null,
    periodicR0: r0?.value?.periodic?.value ?? null,
    t,
    series,
    peak,
    peakTime,
    final,
    warnings,
  };
}

function wrongType(name: string, expected: string): Diagnostic {
  return {
    code: "wrong-type",
    message: `${name} has the wrong type. Give a value of type ${expected}.`,
    args: { name, expected },
  };
}

/**
 * The change that a request asks for. It throws, and nothing changes, if the model has no such name
 * or scenario.
 */
function changeFor({ values = {}, scenario = state.peek().scenario }: Request): Partial<State> {
  if (typeof values !== "object" || values === null) throw wrongType("values", "object");
  const set = new Map(state.peek().set);
  for (const [name, value] of Object.entries(values)) {
    const key = nameCodec.read(nameCodec.write(name)) ?? name;
    if (value === null) set.delete(key);
    else if (Number.isFinite(value)) set.set(key, value);
    else throw wrongType(name, "number");
  }
  const options = { scenario: scenario ?? undefined, set: Object.fromEntries(set) };
  const { error } = describeNow(request.peek()[0], options);
  if (error) throw error;
  return { scenario: options.scenario, set };
}

/**
 * Obeys the parent window and no other, and with a `host` in the link only that origin. Until the
 * parent has asked for something, it is told only the frame's height and that it is ready.
 */
export function answerHost(root: HTMLElement): void {
  let listener: string | undefined;
  const waiting: Id[] = [];
  const post = (message: Answer | undefined, origin = listener): void => {
    // A parent with no origin of its own can be addressed only as "*".
    if (message && origin) parent.postMessage(message, origin === "null" ? "*" : origin);
  };
  const answerWaiting = (): void => {
    if (isAnswerPending.value && !linkFault.value) return;
    for (const id of waiting.splice(0)) post(answer(id));
  };

  const obey = async (data: Request): Promise<void> => {
    const change = (): void => {
      if (data.type === "wabah:set" && !linkFault.peek()) commit(changeFor(data));
    };
    const outcome = attempt(change);
    const error = needsFull(outcome)
      ? await FULL.startOnPage().then(change).then(undefined, diagnose)
      : outcome.error;
    if (error) post({ type: "wabah:error", id: data.id, error });
    else waiting.push(data.id);
    answerWaiting();
  };

  // A request may wait for the full module, and those after it must not overtake it.
  let obeyed = Promise.resolve();
  addEventListener("message", ({ source, origin, data }: MessageEvent<Request | undefined>) => {
    const isTrusted = source === parent && origin === (state.peek().host ?? origin);
    if (!isTrusted || (data?.type !== "wabah:set" && data?.type !== "wabah:get")) return;
    listener = origin;
    const next = (): Promise<void> => obey(data);
    obeyed = obeyed.then(next, next);
  });

  effect(() => {
    if (!results.value || isAnswerPending.value) return;
    // Results that nobody asked for, as after a slider's move, are sent with no id.
    if (waiting.length === 0) waiting.push(undefined);
    untracked(answerWaiting);
  });

  const postHeight = (): void => {
    const height = Math.ceil(root.getBoundingClientRect().height);
    post({ type: "wabah:size", height }, "*");
  };
  new ResizeObserver(postHeight).observe(root);
  post({ type: "wabah:ready" }, "*");
}
