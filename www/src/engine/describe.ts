// Describing a model on the page itself, for those who cannot wait for a worker.

import type { Options } from "#library/types.js";
import type { Outcome } from "../shared/job.js";
import type { Description } from "../shared/results.js";
import { FIRST, FULL } from "./load.js";
import { callNow } from "./protocol.js";

/** If the outcome `needsFull`, wait for `FULL.startOnPage()` and ask again. */
export function describeNow(text: string, options: Options): Outcome<Description> {
  return callNow(FULL.onPage ?? FIRST.onPage, ["describe", text, options]) as Outcome<Description>;
}
