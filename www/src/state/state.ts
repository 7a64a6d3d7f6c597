import type { Method } from "#library/types.js";

export const LANGUAGES = ["en", "id"] as const;
export const LAYOUTS = ["full", "controls", "chart"] as const;
export const VIEWS = ["results", "model", "about"] as const;
export const METHODS: readonly Method[] = ["auto", "dopri5", "stiff", "euler", "heun", "rk4", "rk5"];

export type Language = (typeof LANGUAGES)[number];
export type View = (typeof VIEWS)[number];

/** Everything that the page shows follows from this, and a link is this written out. Each field is a link key. */
export interface State {
  /** The id of a built-in model. Exactly one of `model` and `text` is present. */
  model?: string;
  text?: string;
  scenario?: string;
  /** The values that differ from the scenario's, by their names in ASCII: `tau`, `I(0)`. */
  set: ReadonlyMap<string, number>;
  method?: Method;
  step?: number;
  until?: number;
  log?: boolean;
  /** Whether R(t) is drawn. */
  rt?: boolean;
  /** The compartments that are not drawn. */
  hide?: readonly string[];
  view?: View;
  /** Without it, the browser's language chooses. */
  lang?: Language;
  ui?: (typeof LAYOUTS)[number];
}
