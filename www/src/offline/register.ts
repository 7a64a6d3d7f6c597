import { effect } from "@preact/signals";
import { results } from "../state/results.js";

/** How long the first chart is left in peace before the rest of the site is fetched. */
const DELAY_MS = 1500;

/**
 * Stores the site for use offline. Where that is denied, the page simply needs the network next
 * time.
 */
export function keepOffline(): void {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  // When the setting is turned off the address changes, and so the worker is installed again and
  // stores the rest.
  const script = connection?.saveData ? "service-worker.js?save-data" : "service-worker.js";
  const register = async (): Promise<unknown> => navigator.serviceWorker.register(script);
  const stop = effect(() => {
    if (!results.value) return;
    stop();
    setTimeout(() => register().catch(() => undefined), DELAY_MS);
  });
}
