// The observations that are shown beside the model.

import { computed, signal } from "@preact/signals";
import { builtIn } from "../shared/built-in.js";
import { lastOf } from "../shared/lists.js";
import type { Data } from "../shared/settings.js";
import { dataCodec } from "./link-values.js";
import type { State } from "./state.js";
import { commit, state } from "./store.js";

/** The most characters that data may add to a link. */
const MOST_LINK_CHARACTERS = 6000;
/** Beyond these sizes data could hardly pack into that, so no time is spent on trying. */
const MOST_ROWS = 20_000;
const MOST_JSON_CHARACTERS = 400_000;

/** Data that are too large for the link. */
const largeData = signal<Data | undefined>(undefined);

export const data = computed((): Data | undefined => {
  const { data: own, large, model } = state.value;
  const found = large ? largeData.value : (own ?? builtIn(model)?.data);
  return found?.series.length ? found : undefined;
});

function fitsInLink(chosen: Data): boolean {
  return (
    chosen.t.length <= MOST_ROWS &&
    JSON.stringify(chosen).length <= MOST_JSON_CHARACTERS &&
    dataCodec.write(chosen).length <= MOST_LINK_CHARACTERS
  );
}

/** The horizon, which is `end` unless one has been chosen, grows to show the last observation. */
export function setData(chosen: Data, end = Infinity): void {
  const change: Partial<State> = { fit: undefined, first: undefined, last: undefined };
  const lastTime = lastOf(chosen.t) ?? -Infinity;
  if (lastTime > (state.peek().until ?? end)) change.until = Math.ceil(lastTime);

  if (fitsInLink(chosen)) {
    commit({ ...change, data: chosen, large: undefined });
  } else {
    largeData.value = chosen;
    commit({ ...change, data: undefined, large: true });
  }
}
