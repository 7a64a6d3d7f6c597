// Comparisons, interventions, exports and links that have been handed out.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { crc32 } from "node:zlib";
import { linkTo, rowsOf, saved, settled, shownR0, startSite, type } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

test("scenarios are compared, and one is made from the sliders", async (t) => {
  const page = await site.open(t, "#model=sir&view=compare&until=1000");
  await type(page, "Value of β", "0.2");
  await type(page, "Name for the current sliders", "Masks");
  const fresh = await site.open(t, page.url());
  const rows = await rowsOf(fresh, "Outcomes");
  assert.deepEqual(
    rows.map((row) => row.slice(0, 2)),
    [
      ["Baseline", "3"],
      ["Half the contacts", "1.5"],
      ["70% immune", "3"],
      ["Masks", "2"],
    ],
  );
  // The final sizes solve S = 9990 exp(-R0 (1 - S/10000)): 594.48 and 2028.46.
  assert.deepEqual([rows[0][4], rows[3][4], rows[3][5]], ["9,395.5", "7,961.5", "1,434"]);
});

test("a grid of two parameters gives small multiples", async (t) => {
  const page = await site.open(t, "#model=seir-pneumonia&view=compare&compare=values&panels=1");
  await type(page, "Values of ρ", "10%; 0,5; 0.9");
  await page.getByRole("combobox", { name: "Second parameter" }).selectOption("epsilon");
  await type(page, "Values of ε", "0.008, 0.042, 0.075");
  const rows = await rowsOf(page, "Outcomes");
  assert.deepEqual(
    rows.slice(1, 5).map((row) => row[1]),
    ["3.3496", "2.3593", "1.8333", "0.56185"],
  );
  assert.equal(await page.locator(".panels canvas").count(), 9);
  assert.match(page.url(), /lists=rho:0\.1,0\.5,0\.9;epsilon:0\.008,0\.042,0\.075/);
});

test("an intervention is added, and dragged while the axis holds still", async (t) => {
  const page = await site.open(t, "#model=sir&hide=S,R");
  await page.getByText("Interventions", { exact: true }).click();
  await page.getByRole("button", { name: "Add an intervention" }).click();
  await settled(page);
  const axis = () =>
    page
      .locator(".plot.main canvas")
      .evaluate((canvas) => [...canvas.getContext("2d").getImageData(0, 0, 30, 400).data].join());
  const handle = page.getByRole("slider", { name: "Time of the change to β" });
  const before = await axis();

  const box = await handle.boundingBox();
  await page.mouse.move(box.x + 5, box.y + 5);
  await page.mouse.down();
  await page.mouse.move(0, box.y, { steps: 5 });
  await settled(page);
  assert.ok((await axis()) === before);
  await page.mouse.up();
  assert.equal(await shownR0(page), "1.5");
  assert.ok((await axis()) !== before);
  await handle.press("ArrowRight");
  assert.match(page.url(), /&at=1:beta:0\.15&/);
});

test("solvers are compared by their errors", async (t) => {
  const page = await site.open(
    t,
    `${linkTo("time: 0 to 1\nx' = x\nx(0) = 1")}&view=compare&compare=solvers&h=1`,
  );
  const errors = (await rowsOf(page, "Errors against")).map((row) => row[1]);
  assert.deepEqual(
    errors.slice(0, 3),
    [2, 2.5, 65 / 24].map((value) => String(Number((Math.E - value).toPrecision(5)))),
  );
});

/** Runs in the page. */
function textsOfSvg(svg) {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
  return Array.from(picture.querySelectorAll("text"), (text) => text.textContent);
}

test("a chart is saved as PNG, SVG and CSV, with its labels as text", async (t) => {
  const page = await site.open(
    t,
    linkTo('time: 0 to 300 days\nx -> y : 0.5\nx(0) = 200 "<script>&"\ny(0) = 0'),
  );
  await page.getByText("Table and export").click();
  const save = async (name) => (await saved(page, page.getByRole("button", { name }))).bytes;

  // The header chunk holds the width, and the chunk after it must be pHYs, with a true checksum.
  const png = await save("PNG");
  assert.equal(png.readUInt32BE(16), 2560);
  assert.equal(png.toString("latin1", 37, 41), "pHYs");
  assert.equal(png.readUInt32BE(50), crc32(png.subarray(37, 50)));

  const texts = await page.evaluate(textsOfSvg, String(await save("SVG")));
  for (const text of ["Time (days)", "x (<script>&)", "y"]) assert.ok(texts.includes(text), text);

  await page.getByLabel("Black and white").check();
  const colours = String(await save("SVG")).match(/#\w{6}/g);
  for (const colour of colours) assert.match(colour, /#(..)\1\1/);

  assert.equal(String(await save("CSV for Indonesian Excel")).split("\r\n")[2], "1;199,5;0,5");
  assert.deepEqual((await rowsOf(page, "Each compartment against time"))[1], ["5", "197.5", "2.5"]);
});

test("every stored link still opens on what it showed", async (t) => {
  const page = await site.open(t);
  const stored = JSON.parse(readFileSync("tests/browser/stored-links.json", "utf8"));
  for (const { link, r0, shows } of stored) {
    await page.goto("about:blank");
    await page.goto(site.address + link);
    assert.equal(await shownR0(page), r0, link);
    await page.getByText(shows).first().waitFor();
    assert.deepEqual(await page.getByRole("alert").allTextContents(), [], link);
  }
});
