// The last run, as the present choice of groups shows it.

import { computed } from "@preact/signals";
import type { Charted } from "../report/groups/charted.js";
import { charted } from "../report/groups/charted.js";
import { drawn } from "../state/results.js";
import { state } from "../state/store.js";

const groups = computed(() => state.value.groups);
const split = computed(() => state.value.split);

export const presentCharted = computed(
  (): Charted | undefined =>
    drawn.value && charted(drawn.value, { groups: groups.value, split: split.value }),
);
