// The page in Chromium: the time from a slider's move until everything answers, and the memory of the modules.
import { settled, startSite } from "../support/site.mjs";
import { print, quantile } from "./timing.mjs";

/** Runs in the page. */
async function move(count) {
  const [slider, times] = [document.querySelector("input[type=range]"), []];
  const isBusy = () => document.querySelector('[data-busy="true"]') !== null;
  for (let k = 0; k < count; k++) {
    slider.value = Number(slider.max) * (0.2 + ((k * 37) % 101) / 200);
    const [start, before] = [performance.now(), slider.ariaValueText];
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    for (let turns = 0; turns < 20; turns++) await null;
    if (slider.ariaValueText === before) throw new Error("The page has not answered the move.");
    while (isBusy()) await new Promise((resolve) => setTimeout(resolve));
    // Reading a size makes the browser lay the page out.
    times.push(document.body.offsetHeight && performance.now() - start);
    // Moves come one to a frame. The long run is about memory, and does not wait.
    if (count < 1000 || k % 100 === 0)
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  }
  return times;
}

/** Runs in the page and in each worker before their own code. */
function watchMemory() {
  const { Instance, instantiate } = WebAssembly;
  const note = (instance) => {
    globalThis.wasmMemory = instance.exports.memory ?? globalThis.wasmMemory;
    return instance;
  };
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, args) => note(new Instance(...args)),
  });
  WebAssembly.instantiate = (...args) => instantiate(...args).then(note);
}

export async function slider() {
  const [site, rows] = [await startSite(), []];
  for (const id of [
    "seir",
    "sveir-vaccine",
    "seiar-vaccination",
    "seiqr-masks",
    "seir-surabaya",
    "seir-pneumonia",
    "host-vector",
  ]) {
    const page = await site.open(null, `#model=${id}`);
    await settled(page);
    const times = (await page.evaluate(move, 300)).slice(50);
    rows.push([id, quantile(times, 0.5), quantile(times, 0.95), quantile(times, 0.95) / 16]);
    await page.context().close();
  }
  print(
    "Slider to chart, R0 and stability.",
    ["Model", "Median, ms", "95th percentile, ms", "Share of 16 ms"],
    rows,
  );

  const page = await site.open(null, "about:blank");
  await page.addInitScript(watchMemory);
  await page.context().route(/-worker-/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${await response.text()};(${watchMemory})()` });
  });
  await page.goto(`${site.address}#model=sveir-vaccine`);
  await settled(page);
  const after = async (count) => {
    await page.evaluate(move, count);
    const sizes = [page, ...page.workers()].map((realm) =>
      realm.evaluate(() => wasmMemory.buffer.byteLength / 1024),
    );
    return (await Promise.all(sizes)).join(" + ");
  };
  print(
    "Wasm memory of the page and its workers, KB.",
    ["After 100 moves", "After 10,000"],
    [[await after(100), await after(9900)]],
  );
  await site.stop();
}

/** Runs in the page. */
async function refill(count) {
  const [slider, times] = [document.querySelector("input[type=range]"), []];
  for (let k = 1; k <= count; k++) {
    slider.value = (Number(slider.max) * (10 + k)) / 100;
    const start = performance.now();
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    do await new Promise((resolve) => setTimeout(resolve, 10));
    while (document.querySelector('[data-busy="true"]'));
    times.push(performance.now() - start);
  }
  return times;
}

export async function maps() {
  const [site, rows] = [await startSite(), []];
  for (const measure of ["r0", "peak", "infections"]) {
    // The slider that moves is on neither axis.
    const map = "beta:1e-8:4e-7,tau:0:1";
    const page = await site.open(
      null,
      `#model=sveir-vaccine&view=uncertainty&measure=${measure}&map=${map}`,
    );
    await settled(page);
    const ms = quantile(await page.evaluate(refill, 9), 0.5);
    rows.push([measure, page.workers().length - 2, ms, ms / 1000]);
    await page.context().close();
  }
  print(
    "Slider to a drawn 100 × 100 map of SVEIR.",
    ["Outcome", "Workers", "ms", "Share of a second"],
    rows,
  );
  await site.stop();
}
