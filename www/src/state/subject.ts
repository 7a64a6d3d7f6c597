// The present state, in the form that the report's sections take.

import { computed } from "@preact/signals";
import type { Subject } from "../report/subject.js";
import { builtIn } from "../shared/built-in.js";
import { data } from "./data.js";
import { description, modelText } from "./results.js";
import { state } from "./store.js";

export const presentSubject = computed((): Subject | undefined => {
  const model = description.value;
  if (!model) return undefined;

  const example = builtIn(state.value.model);
  const settings = { ...state.value, data: data.value, free: state.value.free ?? example?.free };
  return { text: modelText.value, model, settings, source: example?.source ?? undefined };
});
