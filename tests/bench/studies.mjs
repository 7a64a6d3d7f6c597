// The longer jobs against their budgets, and how time and memory grow.
import { readFileSync } from "node:fs";
import {
  conformanceModel,
  derive,
  fit,
  optimalControl,
  readTable,
  simulate,
  sweep,
} from "../support/library.mjs";
import { CASES, STIFF_CASES } from "./cases.mjs";
import { medianTimes, printTable, quantile } from "./timing.mjs";

const SVEIR = CASES[0].text;
const ROUNDS = 5;
const MS_PER_DAY = 864e5;

/** Each job's budget is in milliseconds. */
function longerJobs() {
  const influenza = readFileSync("models/flu-1978.epi", "utf8");
  const { t, series } = JSON.parse(readFileSync("models/flu-1978.json")).data;
  const control = conformanceModel("seir-control");
  const sir = conformanceModel("sir-closed");

  const derivations = [...CASES.slice(0, 4), STIFF_CASES[0]].map(({ name, text }) => ({
    name: `derive, ${name}`,
    budget: 100,
    job: () => derive(text),
  }));
  return [
    ...derivations,
    {
      name: "fit, influenza",
      budget: 50,
      job: () => fit(influenza, { t, observed: { I: series[0].values }, free: ["β", "γ"] }),
    },
    { name: "optimalControl, SEIR", budget: 200, job: () => optimalControl(control) },
    {
      name: "1,000 random paths, SIR",
      budget: 200,
      job: () => sweep(sir, { method: "gillespie", vary: { "I(0)": Array(1000).fill(1) } }),
    },
  ];
}

/** 2,000 days of 50 regions, as an Indonesian Excel would save them. */
function largeTable() {
  const firstDay = 16e11;
  const lines = Array.from({ length: 100_000 }, (_, k) => {
    const day = new Date(firstDay + MS_PER_DAY * Math.floor(k / 50)).toLocaleDateString("id");
    return `${day};Region ${k % 50};${k};${k % 977},5;${k % 13}`;
  });
  return Buffer.from(["date;region;cases;rate;deaths", ...lines].join("\r\n"));
}

async function timeReadTable() {
  const file = largeTable();
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await readTable(file);
    times.push(performance.now() - start);
  }
  return quantile(times, 0.5);
}

export async function budgets() {
  const results = [];
  for (const { name, budget, job } of longerJobs()) {
    results.push({ name, budget, ms: medianTimes({ job }, { rounds: ROUNDS }).job });
  }
  results.push({ name: "readTable, 100,000 rows", budget: 1000, ms: await timeReadTable() });

  const rows = results.map(({ name, budget, ms }) => [name, ms, budget, ms / budget]);
  printTable("Longer jobs.", ["Job", "ms", "Budget, ms", "Share of it"], rows);
}

function evenlySpaced(count, end) {
  return Float64Array.from({ length: count }, (_, k) => (end * (k + 1)) / count);
}

/** The bytes that a call adds to a module of its own. Each `label` gives another module. */
async function memoryAdded(call, options, label) {
  const module = await import(`../../target/bindings/wabah-wasm.js?${call}${label}`);
  const { memory } = module.initSync({ module: readFileSync("dist/lib/wabah-wasm_bg.wasm") });
  module.simulate(SVEIR);

  const before = memory.buffer.byteLength;
  module[call](SVEIR, options);
  return memory.buffer.byteLength - before;
}

const GROWING_JOBS = [
  {
    name: "Outputs, 50,000 to 500,000",
    call: "simulate",
    count: 50_000,
    optionsFor: (count) => ({ times: evenlySpaced(count, 300) }),
  },
  {
    name: "Runs, 5,000 to 50,000",
    call: "sweep",
    count: 5000,
    optionsFor: (count) => ({ vary: { τ: evenlySpaced(count, 1) } }),
  },
];

export async function growth() {
  const rows = [];
  for (const { name, call, count, optionsFor } of GROWING_JOBS) {
    const run = { simulate, sweep }[call];
    const few = optionsFor(count);
    const many = optionsFor(10 * count);

    const tasks = { few: () => run(SVEIR, few), many: () => run(SVEIR, many) };
    const ms = medianTimes(tasks, { rounds: ROUNDS });
    const bytesForMany = await memoryAdded(call, many, "many");
    const bytesForFew = await memoryAdded(call, few, "few");
    rows.push([name, ms.many / ms.few, bytesForMany / bytesForFew]);
  }
  printTable("Ten times the work.", ["Work", "× time", "× wasm memory added"], rows);
}
