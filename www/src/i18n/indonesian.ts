// The engine's messages in Indonesian. They are long, so a reader of English is not sent them with the first load.
import { signal } from "@preact/signals";

/** By code. */
export const indonesianDiagnostics = signal<Record<string, string>>({});

/** It never fails: if they cannot be fetched, the engine's English stands in. */
export async function fetchIndonesian(): Promise<void> {
  const tables = await import("./diagnostics-id.js").catch(() => undefined);
  if (tables)
    indonesianDiagnostics.value = { ...tables.FILE_DIAGNOSTICS_ID, ...tables.DIAGNOSTICS_ID };
}
