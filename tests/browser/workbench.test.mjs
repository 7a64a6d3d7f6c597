// The first screen: the chart, the sliders, R0, links and the size of the first load.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { readModels } from "../../scripts/built-in-models.mjs";
import { linkTo, settled, shownR0, startSite, type } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const picture = (page) =>
  page.locator(".plot.main canvas").evaluate((canvas) => canvas.toDataURL());

test("a slider changes the curves, R0 and the verdicts, and the link shows the same in a fresh tab", async (t) => {
  const page = await site.open(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByRole("combobox", { name: "Model" }).selectOption("sveir-vaccine");
  assert.equal(await shownR0(page), "2.35");
  assert.deepEqual(await page.locator(".verdict").allTextContents(), ["unstable", "stable"]);
  const before = await picture(page);

  await page.getByRole("slider", { name: "τ Vaccine efficacy" }).fill("190");
  assert.equal(await shownR0(page), "0.5898");
  assert.deepEqual(await page.locator(".verdict").allTextContents(), ["stable"]);
  assert.notEqual(await picture(page), before);

  await page.getByRole("button", { name: "Copy link" }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, `${site.address}#v=1&model=sveir-vaccine&set.tau=0.95&end=1`);
  assert.equal(page.url(), link);
  const fresh = await site.open(t, link);
  assert.equal(await shownR0(fresh), "0.5898");
  assert.equal(await picture(fresh), await picture(page));
});

test("a whole drag is one step of the history, and back and forward work", async (t) => {
  const page = await site.open(t, "#model=sir");
  assert.equal(await shownR0(page), "3");
  const box = await page.getByRole("slider").first().boundingBox();
  await page.mouse.move(box.x + 0.3 * box.width, box.y + box.height / 2);
  await page.mouse.down();
  await page.waitForURL(/set\.beta/);
  await page.mouse.move(box.x + box.width + 20, box.y, { steps: 10 });
  await page.mouse.up();
  assert.equal(await shownR0(page), "15");
  await page.goBack();
  await page.getByText("R0 = 3", { exact: true }).waitFor();
  await page.goForward();
  await page.getByText("R0 = 15", { exact: true }).waitFor();
  await page.getByRole("button", { name: "Reset", exact: true }).click();
  assert.equal(await shownR0(page), "3");
});

test("fields take commas, fractions and percentages, and keep what they cannot read", async (t) => {
  const page = await site.open(t, "#model=sir");
  for (const [text, want] of [
    ["0,5", "5"],
    ["1/4", "2.5"],
    ["80%", "8"],
    ["0,5,5", "8"],
  ]) {
    await type(page, "Value of β", text);
    assert.equal(await shownR0(page), want);
  }
  assert.equal(await page.locator('[aria-invalid="true"]').inputValue(), "0,5,5");
});

test("the legend reads out the values under the pointer, and hides curves", async (t) => {
  const page = await site.open(t, "#model=seir-surabaya");
  await settled(page);
  assert.match(await page.locator(".moment").textContent(), /t = 200 days \(30 Nov 2021\)/);
  await page.locator(".plot.main canvas").hover({ position: { x: 2, y: 100 } });
  await page.getByRole("button", { name: "S 2,917,503 Susceptible" }).click();
  await page.getByLabel("Log scale").check();
  assert.match(page.url(), /&log=1&hide=S&/);
});

test("the browser's language chooses the words, the numbers and the errors", async (t) => {
  const page = await site.open(t, "#model=seir-surabaya", { locale: "id-ID" });
  assert.equal(await shownR0(page), "9,75");
  await page.getByRole("slider", { name: "v Efikasi vaksin" }).waitFor();
  await page.getByText("Metode dan rentang waktu").click();
  await page.getByRole("combobox", { name: "Metode" }).selectOption("rk4");
  await type(page, "Langkah", "1");
  await page.getByRole("alert").filter({ hasText: "Langkah sebesar 1 terlalu panjang" }).waitFor();
  await page.getByRole("button", { name: "English" }).click();
  await page.getByRole("alert").filter({ hasText: "A step of 1 is too long" }).waitFor();
});

test("a damaged link says so and opens nothing", async (t) => {
  const page = await site.open(t, "#v=1&model=sir&set.beta=0.");
  assert.match(await page.getByRole("alert").textContent(), /cut short/);
  assert.equal(await page.locator("canvas").count(), 0);
  assert.match(page.url(), /set\.beta=0\.$/);
});

test("titles and labels are shown as text", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await site.open(
    t,
    linkTo(`title: ${markup}\ndx/dt = -k x\nk = 1 "${markup}"\nx(0) = 1 "${markup}"`),
  );
  await settled(page);
  assert.equal(await page.locator("h1").textContent(), markup);
  assert.equal(await page.locator("img").count(), 0);
});

test("the page answers while a heavy run is under way, and drops that run for a newer one", async (t) => {
  const terms = Array.from({ length: 2000 }, (_, k) => `sin(x + ${k})^2`);
  const text = `dx/dt = -x/(${terms.join(" + ")})\nx(0) = 1`;
  const page = await site.open(t, `${linkTo(text)}&method=rk4&step=0.0005`);
  await page.getByRole("combobox", { name: "Model" }).selectOption("sir");
  assert.equal(await shownR0(page), "3");
});

test("every built-in model fits a phone and is drawn at the screen's density", async (t) => {
  const page = await site.open(t, "", {
    viewport: { width: 360, height: 740 },
    deviceScaleFactor: 3,
    locale: "id",
  });
  for (const { id } of readModels()) {
    await page.getByRole("combobox", { name: "Model" }).selectOption(id);
    assert.match(await shownR0(page), /^\d/, id);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, id);
    assert.equal(await page.getByRole("alert").count(), 0, id);
  }

  const canvas = page.locator("canvas").first();
  assert.equal(await canvas.evaluate(({ width, clientWidth }) => width / clientWidth), 3);
});

/** Whether nothing lies over the middle of an element. */
function isUncovered(locator) {
  return locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
}

test("on a phone the chart and R0 both stay in view above the sliders", async (t) => {
  const page = await site.open(t, "#model=sveir-vaccine", {
    viewport: { width: 360, height: 740 },
  });
  await settled(page);
  const slider = page.getByRole("slider").last();
  await slider.evaluate((element) => element.scrollIntoView({ block: "center" }));

  assert.ok(await isUncovered(page.locator(".plot.main canvas")), "the chart");
  assert.ok(await isUncovered(page.locator(".r0 output")), "R0");
  assert.ok(await isUncovered(slider), "the slider");
});

for (const lang of ["en", "id"]) {
  test(`at most 400 KB gzipped is fetched before the first chart and R0, in ${lang}`, async (t) => {
    const page = await site.open(t, `#lang=${lang}`);
    await shownR0(page);

    const fileOf = (url) => url.slice(site.address.length).replace(/#.*/, "") || "index.html";
    let bytes = 0;
    for (const file of new Set(page.requested.map(fileOf))) {
      bytes += gzipSync(readFileSync(`dist/${file}`)).length;
    }
    t.diagnostic(`first load: ${bytes} bytes`);
    assert.ok(bytes <= 400_000, `${bytes} bytes`);
  });
}

test("the engine's Indonesian is fetched only once that language is chosen", async (t) => {
  const page = await site.open(t, "#model=seir-surabaya&method=rk4&step=1");
  await page.getByRole("alert").filter({ hasText: "A step of 1 is too long" }).waitFor();
  assert.ok(!page.requested.some((url) => url.includes("diagnostics-id")));
  await page.getByRole("button", { name: "Indonesia" }).click();
  await page.getByRole("alert").filter({ hasText: "Langkah sebesar 1 terlalu panjang" }).waitFor();
  assert.ok(page.requested.some((url) => url.includes("diagnostics-id")));
});
