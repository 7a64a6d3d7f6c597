// Everything that the page shows follows from one `State`, and a link is that state written out.
import type { Language } from "../shared/language.js";
import type { Settings } from "../shared/settings.js";

export const LAYOUTS = ["full", "controls", "chart"] as const;
export const THEMES = ["light", "dark"] as const;
/** Links that have been released call the stochastic view "chance". */
export const VIEWS = [
  "results",
  "model",
  "analysis",
  "explore",
  "compare",
  "data",
  "uncertainty",
  "chance",
  "control",
  "report",
  "about",
] as const;

export type Layout = (typeof LAYOUTS)[number];
export type View = (typeof VIEWS)[number];

/** Each field is a key of a link. Without `data` and `free`, a built-in model's own apply. */
export interface State extends Settings {
  /** The id of a built-in model. Exactly one of `model` and `text` is present. */
  model?: string;
  text?: string;
  view?: View;
  /**
   * A formula to check, and what it is for: a kind of equilibrium and a compartment, or else R0.
   */
  answer?: string;
  of?: readonly string[];
  /**
   * Whether there are data that were too large for the link. Only the tab that read them has them.
   */
  large?: boolean;
  /** The only sliders that an embed shows. */
  sliders?: readonly string[];
  /** The only origin whose messages an embed obeys. */
  host?: string;
  /** Without it, the system's setting chooses. */
  theme?: (typeof THEMES)[number];
  /** Without it, the browser's language chooses. */
  lang?: Language;
  ui?: Layout;
}
