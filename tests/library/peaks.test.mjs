// The rows from which a chart is drawn hold every peak, however many there are.
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { close, fit } from "../support/library.mjs";
import { loadSource } from "../support/source.mjs";

const { bindings } = await loadSource();
const SEASONAL = readFileSync("tests/support/seasonal.epi", "utf8");

/** The height of every outbreak once the model is on its two-year cycle. */
const PEAK = 0.000985;

function checkPeaks(times, values) {
  for (let year = 20; year < 200; year += 2) {
    const rows = values.filter((_, row) => times[row] >= year && times[row] < year + 2);
    close(Math.max(...rows), PEAK, 0.011);
  }
}

test("the main chart", () => {
  const { t, series } = bindings.trace(SEASONAL);
  checkPeaks(t, series.I);
});

test("the bands of an uncertain parameter", () => {
  const spreads = { γ: { kind: "uniform", low: 99.9999, high: 100.0001 } };
  const { t, bands } = bindings.uncertainty(SEASONAL, {
    spreads,
    runs: 10,
    outcome: "peak",
    compartment: "I",
  });
  checkPeaks(t, bands[2]);
});

test("a fitted curve", () => {
  const { curves } = fit(SEASONAL, { t: [1, 200], observed: { I: [0.0002, 0.0002] } });
  checkPeaks(curves.I.t, curves.I.value);
});
