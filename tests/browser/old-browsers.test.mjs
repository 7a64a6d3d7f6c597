// The page in a Chromium that has been stripped of what the oldest supported browsers lack.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { parse } from "acorn";
import { conformanceModel } from "../support/library.mjs";
import { ageContext } from "../support/old-browser.mjs";
import { STRICT_POLICY, saved, settled, shownR0, startSite } from "../support/site.mjs";

const site = await startSite({ headers: { "content-security-policy": STRICT_POLICY } });
after(site.stop);

async function openOld(t, link) {
  const page = await site.open(t, "icon.svg");
  await ageContext(page.context());
  await page.goto(new URL(link, site.address).href);
  return page;
}

test("every view works, in workers, without what the oldest browsers lack", async (t) => {
  const page = await openOld(t, "#model=seiar-control&compare=values");
  assert.deepEqual(await page.evaluate(() => [typeof [].at, typeof structuredClone]), [
    "undefined",
    "undefined",
  ]);
  assert.match(await shownR0(page), /^\d/);
  assert.equal(page.workers().length, 2);
  for (const tab of await page.getByRole("navigation").getByRole("button").all()) {
    await tab.click();
    await settled(page);
    assert.equal(await page.getByText("Wabah itself failed").count(), 0);
  }
});

test("the editor has its styles under a strict policy without adopted style sheets", async (t) => {
  const page = await openOld(t, "#model=sir&view=model");
  await page.getByRole("img", { name: "Compartment diagram" }).waitFor();
  await page.getByRole("textbox", { name: "Model text" }).fill("dx/dt = -k x");
  const mark = page.locator(".cm-lintRange-error");
  await mark.waitFor();
  const style = (locator, name) =>
    locator.evaluate((element, name) => getComputedStyle(element)[name], name);
  assert.equal(await style(page.locator(".cm-scroller"), "display"), "flex");
  assert.equal(await style(mark, "backgroundRepeat"), "repeat-x");
});

test("the share sheet opens and closes, and a chart is saved as PNG", async (t) => {
  const page = await openOld(t, "#model=sir");
  await page.getByRole("button", { name: "Share…" }).click();
  await page.getByRole("img", { name: "QR code" }).waitFor();
  await page.getByRole("button", { name: "Close" }).click();
  await page.locator("dialog").waitFor({ state: "detached" });
  await page.getByText("Table and export").click();
  const { bytes } = await saved(page, page.getByRole("button", { name: "PNG" }));
  assert.equal(bytes.toString("latin1", 1, 4), "PNG");
});

test("the element and the library work, and add no built-in to their host", {
  timeout: 60_000,
}, async (t) => {
  const page = await openOld(t, "lesson.html");
  const answers = await page.evaluate(async (text) => {
    const element = document.createElement("wabah-model");
    element.textContent = text;
    document.body.append(element);
    const library = await import("./lib/wabah.js");
    await library.default();
    const table = await library.readTable("t,I\n0,1\n1,3\n");
    return {
      r0: [(await element.results()).r0, library.r0(text).value].map(Math.round),
      columns: table.columns.length,
      added: [[].at, Object.hasOwn, globalThis.structuredClone].filter(Boolean).length,
    };
  }, conformanceModel("sir-closed"));
  assert.deepEqual(answers, { r0: [3, 3], columns: 2, added: 0 });
});

test("without SIMD the interpreter gives the kernels' numbers", async (t) => {
  const page = await site.open(t, "lesson.html");
  const { peaks, refusals } = await page.evaluate(async (text) => {
    const library = await import("./lib/wabah.js");
    await library.default();
    const runs = (model) => Array.from({ length: 8 }, () => library.simulate(model).peak.I);
    const compiled = runs(text);
    let refusals = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct() {
        refusals++;
        throw new WebAssembly.CompileError("no SIMD");
      },
    });
    return { peaks: [...compiled, ...runs(`${text}\n# the same again`)], refusals };
  }, conformanceModel("sir-closed"));
  assert.equal(refusals, 1);
  assert.equal(new Set(peaks).size, 1);
});

test("a browser that cannot run the page says so in both languages, under a strict policy", async (t) => {
  const page = await site.open(t, "icon.svg");
  await page.addInitScript("delete globalThis.WebAssembly");
  await page.goto(site.address, { waitUntil: "networkidle" });
  const [english, indonesian, ...others] = await page.getByRole("alert").allTextContents();
  assert.match(english, /cannot run Wabah.*Chrome 96, Firefox 100 or Safari 15\.1/);
  assert.match(
    indonesian,
    /tidak dapat menjalankan Wabah.*Chrome 96, Firefox 100 atau Safari 15\.1/,
  );
  assert.deepEqual(others, []);

  const [boot] = readFileSync("dist/index.html", "utf8").match(/assets\/boot-\w+\.js/);
  assert.doesNotThrow(() => parse(readFileSync(`dist/${boot}`, "utf8"), { ecmaVersion: 5 }));
});
