/** The median milliseconds of one call to each task. The tasks take turns, so that a slow spell hits them all. */
export function race(tasks, rounds = 9) {
  const batch = (task, count) => {
    const start = performance.now();
    for (let k = 0; k < count; k++) task(k);
    return (performance.now() - start) / count;
  };
  const entries = Object.entries(tasks).map(([name, task]) => {
    let count = 0;
    for (const start = performance.now(); performance.now() - start < 300; count++) task(count);
    return { name, task, count: Math.ceil(count / 8), times: [] };
  });
  for (let round = 0; round < rounds; round++)
    for (const one of entries) one.times.push(batch(one.task, one.count));
  return Object.fromEntries(entries.map(({ name, times }) => [name, quantile(times, 0.5)]));
}

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];

export function print(title, head, rows) {
  const cell = (value) =>
    typeof value === "number" ? String(Number(value.toPrecision(3))) : value;
  const lines = [head, head.map(() => "---"), ...rows].map(
    (row) => `| ${row.map(cell).join(" | ")} |`,
  );
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}
