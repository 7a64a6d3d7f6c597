// The page in Chromium: the time from a slider's move until everything answers, and the memory of
// the modules.
import { settled, startSite } from "../support/site.mjs";
import { printTable, quantile } from "./timing.mjs";

const SLIDER_MODELS = [
  "seir",
  "sveir-vaccine",
  "seiar-vaccination",
  "seiqr-masks",
  "seir-surabaya",
  "seir-pneumonia",
  "host-vector",
];
const MOVES = 300;

/** The first moves are left out, because the browser is still optimising the code. */
const WARM_UP_MOVES = 50;

/** One frame at 60 Hz. */
const FRAME_MS = 16;

/** The workers for the curves and for the equilibria, which take no part in a map. */
const RESIDENT_WORKERS = 2;

/** Runs in the page. Moves the first slider, and gives the milliseconds of each answer. */
async function moveSlider(count) {
  const slider = document.querySelector("input[type=range]");
  const isBusy = () => document.querySelector('[data-busy="true"]') !== null;

  const times = [];
  for (let k = 0; k < count; k++) {
    // The positions jump about between 20% and 70% of the track.
    slider.value = Number(slider.max) * (0.2 + ((k * 37) % 101) / 200);
    const start = performance.now();
    const before = slider.ariaValueText;
    slider.dispatchEvent(new Event("input", { bubbles: true }));

    // The page renders in microtasks.
    for (let turn = 0; turn < 20; turn++) await null;
    if (slider.ariaValueText === before) throw new Error("The page has not answered the move.");
    while (isBusy()) await new Promise((resolve) => setTimeout(resolve));

    // Reading a size makes the browser lay the page out.
    if (document.body.offsetHeight === 0) throw new Error("The page is empty.");
    times.push(performance.now() - start);

    // Moves come one to a frame. The long run is about memory, and seldom waits.
    if (count < 1000 || k % 100 === 0) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
  }
  return times;
}

/** Runs in the page and in each worker before their own code, and keeps their wasm memory. */
function watchMemory() {
  const { Instance, instantiate } = WebAssembly;
  const keepMemory = (instance) => {
    globalThis.wasmMemory = instance.exports.memory ?? globalThis.wasmMemory;
    return instance;
  };
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, args) => keepMemory(new Instance(...args)),
  });
  WebAssembly.instantiate = async (...args) => keepMemory(await instantiate(...args));
}

async function sliderLatency(site) {
  const rows = [];
  for (const id of SLIDER_MODELS) {
    const page = await site.open(null, `#model=${id}`);
    await settled(page);
    const times = (await page.evaluate(moveSlider, MOVES)).slice(WARM_UP_MOVES);
    const slow = quantile(times, 0.95);
    rows.push([id, quantile(times, 0.5), slow, slow / FRAME_MS]);
    await page.context().close();
  }

  const head = ["Model", "Median, ms", "95th percentile, ms", `Share of ${FRAME_MS} ms`];
  printTable("Slider to chart, R0 and stability.", head, rows);
}

/** The kilobytes of wasm memory in the page and in each worker, after some more moves. */
async function memoryAfter(page, moves) {
  await page.evaluate(moveSlider, moves);
  const sizes = [page, ...page.workers()].map((realm) =>
    realm.evaluate(() => wasmMemory.buffer.byteLength / 1024),
  );
  return (await Promise.all(sizes)).join(" + ");
}

async function sliderMemory(site) {
  const page = await site.open(null, "about:blank");
  await page.addInitScript(watchMemory);
  await page.context().route(/-worker-/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${await response.text()};(${watchMemory})()` });
  });
  await page.goto(`${site.address}#model=sveir-vaccine`);
  await settled(page);

  const early = await memoryAfter(page, 100);
  const late = await memoryAfter(page, 9900);
  const head = ["After 100 moves", "After 10,000"];
  printTable("Wasm memory of the page and its workers, KB.", head, [[early, late]]);
}

export async function slider() {
  const site = await startSite();
  await sliderLatency(site);
  await sliderMemory(site);
  await site.stop();
}

/** Runs in the page. Moves the first slider, and gives the milliseconds until each map is drawn. */
async function redrawMap(count) {
  const slider = document.querySelector("input[type=range]");

  const times = [];
  for (let k = 1; k <= count; k++) {
    slider.value = (Number(slider.max) * (10 + k)) / 100;
    const start = performance.now();
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    do {
      await new Promise((resolve) => setTimeout(resolve, 10));
    } while (document.querySelector('[data-busy="true"]'));
    times.push(performance.now() - start);
  }
  return times;
}

export async function maps() {
  const site = await startSite();
  // The slider that moves is on neither axis.
  const link = "#model=sveir-vaccine&view=uncertainty&map=beta:1e-8:4e-7,tau:0:1";

  const rows = [];
  for (const measure of ["r0", "peak", "infections"]) {
    const page = await site.open(null, `${link}&measure=${measure}`);
    await settled(page);
    const ms = quantile(await page.evaluate(redrawMap, 9), 0.5);
    rows.push([measure, page.workers().length - RESIDENT_WORKERS, ms, ms / 1000]);
    await page.context().close();
  }

  const head = ["Outcome", "Workers", "ms", "Share of a second"];
  printTable("Slider to a drawn 100 × 100 map of SVEIR.", head, rows);
  await site.stop();
}
