// The longer jobs against their budgets, and how time and memory grow.
import { readFileSync } from "node:fs";
import {
  derive,
  fit,
  optimalControl,
  readTable,
  shared,
  simulate,
  sweep,
} from "../support/library.mjs";
import { CASES, STIFF_CASES } from "./cases.mjs";
import { print, quantile, race } from "./timing.mjs";

const SVEIR = CASES[0].text;
const spaced = (count, end) =>
  Float64Array.from({ length: count }, (_, k) => (end * (k + 1)) / count);

export async function budgets() {
  const [flu, { t, series }] = [
    readFileSync("models/flu-1978.epi", "utf8"),
    JSON.parse(readFileSync("models/flu-1978.json")).data,
  ];
  const [control, sir] = ["seir-control", "sir-closed"].map(shared);
  const jobs = [
    ...[...CASES.slice(0, 4), STIFF_CASES[0]].map(({ name, text }) => [
      `derive, ${name}`,
      100,
      () => derive(text),
    ]),
    [
      "fit, influenza",
      50,
      () => fit(flu, { t, observed: { I: series[0].values }, free: ["β", "γ"] }),
    ],
    ["optimalControl, SEIR", 200, () => optimalControl(control)],
    [
      "1,000 random paths, SIR",
      200,
      () => sweep(sir, { method: "gillespie", vary: { "I(0)": Array(1000).fill(1) } }),
    ],
  ];
  const rows = jobs.map(([name, budget, job]) => [name, race({ job }, 5).job, budget]);

  const day = (k) => new Date(16e11 + 864e5 * Math.floor(k / 50)).toLocaleDateString("id");
  const lines = Array.from(
    { length: 100_000 },
    (_, k) => `${day(k)};Region ${k % 50};${k};${k % 977},5;${k % 13}`,
  );
  const [file, times] = [Buffer.from(["date;region;cases;rate;deaths", ...lines].join("\r\n")), []];
  while (times.length < 5) {
    const start = performance.now();
    await readTable(file);
    times.push(performance.now() - start);
  }
  rows.push(["readTable, 100,000 rows", quantile(times, 0.5), 1000]);
  print(
    "Longer jobs.",
    ["Job", "ms", "Budget, ms", "Share of it"],
    rows.map((row) => [...row, row[1] / row[2]]),
  );
}

/** A module of its own, whose memory nothing else has touched. */
async function fresh(label) {
  const module = await import(`../../target/bindings/wabah-wasm.js?${label}`);
  const { memory } = module.initSync({ module: readFileSync("dist/lib/wabah-wasm_bg.wasm") });
  return [module, () => memory.buffer.byteLength];
}

export async function growth() {
  const jobs = {
    "Outputs, 50,000 to 500,000": [50_000, (count) => ({ times: spaced(count, 300) }), "simulate"],
    "Runs, 5,000 to 50,000": [5000, (count) => ({ vary: { τ: spaced(count, 1) } }), "sweep"],
  };
  const rows = [];
  for (const [name, [count, optionsOf, call]] of Object.entries(jobs)) {
    const [few, many] = [count, 10 * count].map(optionsOf);
    const ms = race(
      {
        few: () => ({ simulate, sweep })[call](SVEIR, few),
        many: () => ({ simulate, sweep })[call](SVEIR, many),
      },
      5,
    );
    const grown = async (options, label) => {
      const [module, bytes] = await fresh(call + label);
      module.simulate(SVEIR);
      const before = bytes();
      module[call](SVEIR, options);
      return bytes() - before;
    };
    rows.push([name, ms.many / ms.few, (await grown(many, "many")) / (await grown(few, "few"))]);
  }
  print("Ten times the work.", ["Work", "× time", "× wasm memory added"], rows);
}
