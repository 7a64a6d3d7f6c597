// Timing of calls, and the tables in which the benchmark prints its results.

/** Long enough for V8 to optimise a task, and for Wabah to compile a model's kernel. */
const WARM_UP_MS = 300;

/** A timed batch has an eighth of the warm-up's calls: about 40 ms, far above the clock's step. */
const BATCHES_IN_WARM_UP = 8;

/** Calls a task for the time of the warm-up, and gives the number of calls. */
function warmUp(task) {
  const start = performance.now();
  let calls = 0;
  while (performance.now() - start < WARM_UP_MS) {
    task(calls);
    calls++;
  }
  return calls;
}

/** The mean milliseconds of some calls. Each is given its number. */
function timeBatch(task, calls) {
  const start = performance.now();
  for (let k = 0; k < calls; k++) task(k);
  return (performance.now() - start) / calls;
}

/**
 * The median milliseconds of one call to each task, by its name. The tasks take turns, so that a
 * slow spell of the machine hits them all.
 */
export function medianTimes(tasks, { rounds = 9 } = {}) {
  const entries = [];
  for (const [name, task] of Object.entries(tasks)) {
    const calls = Math.ceil(warmUp(task) / BATCHES_IN_WARM_UP);
    entries.push({ name, task, calls, times: [] });
  }

  for (let round = 0; round < rounds; round++) {
    for (const { task, calls, times } of entries) times.push(timeBatch(task, calls));
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, quantile(times, 0.5)]));
}

export function quantile(values, probability) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.floor(probability * values.length)];
}

function formatCell(value) {
  return typeof value === "number" ? String(Number(value.toPrecision(3))) : value;
}

/** Prints a table in Markdown. */
export function printTable(title, head, rows) {
  const lines = [head, head.map(() => "---"), ...rows];
  const text = lines.map((cells) => `| ${cells.map(formatCell).join(" | ")} |`).join("\n");
  console.log(`\n${title}\n\n${text}`);
}
