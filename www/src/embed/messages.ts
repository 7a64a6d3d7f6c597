// The messages between a frame and the page around it. docs/embedding.md is their contract.
import type { Diagnostic, Simulation } from "#library/types.js";

export interface Request {
  type: "wabah:set" | "wabah:get";
  /** Comes back in the answer. */
  id?: string | number;
  /** `null` gives a value back to the model. */
  values?: Record<string, number | null>;
  scenario?: string | null;
}

export interface Results
  extends Pick<Simulation, "t" | "series" | "peak" | "peakTime" | "final" | "warnings"> {
  type: "wabah:results";
  id?: string | number;
  values: Record<string, number>;
  r0: number | null;
  /** R0 over a period, for a model that repeats in time. */
  periodicR0?: number | null;
}

export type Answer =
  | Results
  | { type: "wabah:error"; id?: string | number; error: Diagnostic }
  | { type: "wabah:ready" }
  | { type: "wabah:size"; height: number };
