import { computed, signal } from "@preact/signals";
import { builtIn } from "../shared/built-in.js";
import { lastOf } from "../shared/lists.js";
import { data as codec } from "./link-values.js";
import type { Data } from "./state.js";
import { commit, state } from "./store.js";

/** The most characters that data may add to a link. */
const LONGEST = 6000;

const largeData = signal<Data | undefined>(undefined);

/** The observations that the page shows, if it has some. */
export const data = computed((): Data | undefined => {
  const { data: own, large, model } = state.value;
  const found = large ? largeData.value : (own ?? builtIn(model)?.data);
  return found?.series.length ? found : undefined;
});

/** The horizon, which is `end` unless one has been chosen, grows to show the last of them. */
export function setData(chosen: Data, end = Infinity): void {
  const last = lastOf(chosen.t) ?? -Infinity;
  const isLarge =
    chosen.t.length > 20_000 ||
    JSON.stringify(chosen).length > 400_000 ||
    codec.write(chosen).length > LONGEST;
  if (isLarge) largeData.value = chosen;
  commit({
    data: isLarge ? undefined : chosen,
    large: isLarge || undefined,
    ...(last > (state.peek().until ?? end) && { until: Math.ceil(last) }),
    fit: undefined,
    first: undefined,
    last: undefined,
  });
}
