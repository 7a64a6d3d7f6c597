// The models that come with the page.
import models from "wabah:models";
import type { Language } from "./language.js";
import type { Data } from "./settings.js";

/**
 * A remark whose gaps `{0}`, `{1}` are filled by its claims. A test holds each claim to the engine.
 */
export type Note = Record<Language, string> & { claims: { value: string }[] };

export interface BuiltIn {
  id: string;
  text: string;
  /** The publication, or `null` for a teaching model. */
  source: string | null;
  /** The title, the labels and the scenario names in Indonesian, by their English. */
  indonesian: Record<string, string>;
  /** For a worked example of fitting: its observations, and the values to estimate. */
  data?: Data;
  free?: string[];
}

export const BUILT_INS: readonly BuiltIn[] = models;

export function builtIn(id: string | undefined): BuiltIn | undefined {
  return BUILT_INS.find((model) => model.id === id);
}

export function titleOf(text: string): string | undefined {
  return /^(?:title|judul): *(\S.{0,119})/m.exec(text)?.[1];
}

/**
 * What the page shows when the address names no model. Links without one depend on it, so it does
 * not change.
 */
export const DEFAULT_MODEL = "seir";
