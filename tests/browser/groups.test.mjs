// Groups, events and delays on the page. The numbers of the built-in models are SciPy's.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  linkTo,
  listen,
  rowsOf,
  saved,
  settled,
  shownR0,
  startSite,
  type,
} from "../support/site.mjs";

const site = await startSite();
after(site.stop);

async function legendNames(page) {
  await settled(page);
  return page.locator(".legend button .name").allTextContents();
}

const menu = (page, name) => page.getByRole("combobox", { name });

test("the chart shows totals, and a link keeps the choice of groups", async (t) => {
  const page = await site.open(t, "#model=seir-ages");
  assert.deepEqual(await legendNames(page), ["S", "E", "I", "R"]);
  const infectious = page.getByRole("row", { name: "Infectious" }).getByRole("cell");
  assert.deepEqual(
    (await infectious.allTextContents()).slice(0, 2).map((text) => text.trim()),
    ["7,543", "97.74"],
  );

  await menu(page, /^Group/).selectOption("60+");
  await page.reload();
  assert.deepEqual(await legendNames(page), ["S60+", "E60+", "I60+", "R60+"]);

  await menu(page, /^Curves/).selectOption({ label: "I by group" });
  await page.getByRole("button", { name: /^I\s?20-59/ }).click();
  await page.reload();
  assert.deepEqual(await legendNames(page), ["I0-19", "I20-59", "I60+"]);
  assert.equal(await page.locator('.legend [aria-pressed="false"] .name').textContent(), "I20-59");
});

test("a cell of the contact matrix is picked and changed by keyboard", async (t) => {
  const page = await site.open(t, "#model=seir-ages");
  const matrix = page.getByRole("table", { name: "C", exact: true });
  await matrix.getByRole("button", { name: "All" }).focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.type("3");
  await page.keyboard.press("Enter");
  assert.equal(await shownR0(page), "1.619");

  await page.reload();
  assert.equal(await shownR0(page), "1.619");
  assert.equal(await matrix.locator('[data-changed="true"]').textContent(), "3");
});

test("scaling the whole matrix scales R0", async (t) => {
  const page = await site.open(t, "#model=seir-ages");
  await type(page, "Value of C", "0.5");
  assert.equal(await shownR0(page), "1.0083");
});

test("the exported numbers hold the totals and every member", async (t) => {
  const page = await site.open(t, "#model=seir-ages");
  await settled(page);
  await page.locator(".stage .exports summary").click();
  const { bytes } = await saved(page, page.getByRole("button", { name: /^CSV/ }).first());
  const [head, first] = bytes.toString().split("\r\n");
  assert.match(head, /"S \(Susceptible\)",.*"I\[20-59\] \(Infectious\)"/);
  assert.deepEqual(first.split(",").slice(0, 6), ["0", "99990", "0", "10", "0", "25000"]);
});

test("five hundred compartments have a few sliders and legend entries", async (t) => {
  const text = `groups k: 1 to 250
S[k] -> I[k] : β[k] S[k] I[k]
I[k] -> S[k] : γ I[k]
β[k] = 0.3; γ = 0.1; S[k](0) = 0.99; I[k](0) = 0.01`;
  const page = await site.open(t, `${linkTo(text)}&ui=controls`);
  assert.deepEqual(await legendNames(page), ["S", "I"]);
  await page.getByText("Initial values", { exact: true }).click();
  await page.getByRole("textbox", { name: "Value of I(0)" }).waitFor();
  assert.equal(await page.getByRole("slider").count(), 4);
});

test("an element takes members in its attributes", async (t) => {
  const body = `<script src="${site.address}embed.js"></script>
<wabah-model model="seir-ages" split="I" sliders="C[0-19, 0-19], N" set="C[0-19, 0-19] = 3, q = 0.06"></wabah-model>`;
  const host = await listen((_, response) =>
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(body),
  );
  t.after(host.close);
  const page = await site.open(t, host.origin);
  const frame = page.frameLocator("iframe");
  await frame.getByText("R0 = 3.239", { exact: true }).waitFor();
  await frame.getByRole("table", { name: "N" }).waitFor();
  assert.equal(await frame.getByRole("slider").count(), 2);
  assert.equal(await frame.locator(".legend button").count(), 3);
});

test("the studies draw a family's total", async (t) => {
  const page = await site.open(t, "#model=seir-ages&view=compare");
  const [baseline, closed] = await rowsOf(page, "Outcomes");
  assert.deepEqual([baseline[2], closed[2]], ["7,542.6", "4,595.3"]);

  const studies = [
    "view=explore",
    "view=compare&compare=solvers",
    "view=uncertainty&spread=q:uniform:0.02:0.04&runs=20",
    "view=chance&paths=5",
  ];
  for (const study of studies) {
    await page.goto(`${site.address}#model=seir-ages&${study}`);
    await page.locator(".views canvas").first().waitFor();
    await settled(page);
    const notices = await page.locator(".views .notice").allTextContents();
    assert.doesNotMatch(notices.join(), /compartment/, study);
  }
});

test("lockdowns are listed, and an intervention is dragged beside them", async (t) => {
  const page = await site.open(t, "#model=sir-lockdown&at=300:beta:0.1");
  const rows = await rowsOf(page, "Events");
  assert.deepEqual(rows[0], ["31.67 ", "when I > Ion", "u = 0.8"]);
  assert.deepEqual(rows[8], ["300 ", "An intervention", "β = 0.1"]);

  await page.locator(".handle").focus();
  await page.keyboard.press("ArrowRight");
  await settled(page);
  assert.match(page.url(), /model=sir-lockdown&at=301:beta:0.1/);
  assert.equal((await rowsOf(page, "Events"))[8][0], "301 ");
});

test("a long list of events is folded, and has dates", async (t) => {
  const text = "time: 0 to 300 days from 2024-01-01\ndx/dt = -x\nx(0) = 1\nevery 1: x = x + 1";
  const page = await site.open(t, linkTo(text));
  const rows = await rowsOf(page, /^Events$/);
  assert.equal(rows.length, 5);
  assert.equal(rows[0][0], "1 2 Jan 2024");
  await page.getByText("295 later events").click();
  assert.equal((await rowsOf(page, "later events")).length, 295);
});

test("the delay's slider crosses the critical delay", async (t) => {
  const page = await site.open(t, "#model=sirs-delay");
  const verdict = page.locator("article", { hasText: "Endemic" }).locator(".verdict");
  await type(page, "Value of τ", "54");
  await settled(page);
  assert.equal(await verdict.textContent(), "stable");
  await type(page, "Value of τ", "55.5");
  await settled(page);
  assert.equal(await verdict.textContent(), "unstable");
});

test("a delay is refused at once by random paths, and passed over by a new intervention", async (t) => {
  const page = await site.open(t, "#model=sirs-delay&view=chance");
  await page.getByText("A random path cannot follow a delay").waitFor();

  await page.getByText("Interventions", { exact: true }).click();
  await page.getByRole("button", { name: /^Add/ }).click();
  assert.equal(await page.locator(".handle").textContent(), "β = 0.15");
});

test("a compartment is kept apart from a family of its own name", async (t) => {
  // At the endemic state each S is γ/β, and I holds twice as much as the two groups together.
  const text = `groups a, b: young, old
S[a] -> I[a] : β S[a] sum(b, I[b])/2
I[a] -> I : γ I[a]
I -> S[a] : γ I/4
β = 0.5; γ = 0.1; S[a](0) = 0.49; I[a](0) = 0.01; I(0) = 0`;
  const page = await site.open(t, linkTo(text));
  const totals = page.locator(".equilibria article", { hasText: "Endemic" }).locator(".state li");
  await totals.first().waitFor();
  assert.deepEqual(await totals.allTextContents(), ["S = 0.4", "I• = 0.2", "I = 0.4"]);
});

test("on a phone, the table of values has its values in view", async (t) => {
  const viewport = { width: 360, height: 740 };
  const page = await site.open(t, "#model=seir-ages&view=analysis&lang=id", { viewport });
  const table = page.getByRole("table", { name: "Parameter dan nilai awal" });
  const { x, width } = await table.boundingBox();
  assert.ok(x + width <= viewport.width, `it ends at ${x + width}`);
});
