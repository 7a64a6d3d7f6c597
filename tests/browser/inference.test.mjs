// What the page says of R0 where one number is not the whole story.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { corpusModel } from "../support/cases.mjs";
import { linkTo, settled, shownR0, startSite } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const AWARENESS = corpusModel("awareness-word-of-mouth");

test("each thing that spreads has its number, and one click chooses it", async (t) => {
  const page = await site.open(t, linkTo(AWARENESS));
  assert.equal(await shownR0(page), "0.56");
  await page.getByRole("button", { name: "I: 0.56", pressed: true }).waitFor();
  await page.getByRole("button", { name: "A: 5", pressed: false }).click();
  await page.getByRole("button", { name: "A: 5", pressed: true }).waitFor();
  assert.equal(await shownR0(await site.open(t, page.url())), "5");
  await page.getByRole("button", { name: "Undo the choice" }).click();
  await page.getByText("R0 = 0.56", { exact: true }).waitFor();
});

test("the page says when a label broke the tie", async (t) => {
  const text = `S' = 1 - 2 S X - 4 S B - S; X' = 2 S X - X; B' = 4 S B - B\nS(0) = 1; X(0) = 0.1; B(0) = 0.1 "Aware"`;
  const page = await site.open(t, linkTo(text));
  await page.getByText("so names and labels decided").waitFor();
  assert.equal(await shownR0(page), "0.5");
});

test("where everyone is vaccinated in the end, the number at the start leads", async (t) => {
  const text =
    "S -> I : 3e-4 S I\nI -> R : 0.1 I\nS -> V : 0.001 S\nS(0) = 990; I(0) = 10; R(0) = 0; V(0) = 0";
  const page = await site.open(t, linkTo(text));
  await page.getByText("Rstart = 2.97", { exact: true }).waitFor();
  assert.match(
    await page.locator(".headline").textContent(),
    /In the end: R₀ = 0.*as by vaccination/,
  );
});

test("the analysis shows the five conditions, and draws no conclusion where one fails", async (t) => {
  const page = await site.open(t, `${linkTo(`${AWARENESS}disease-free: A = 0`)}&view=analysis`);
  const sheet = page.locator(".sheet");
  await sheet.getByText("(A5)").filter({ hasText: "This fails in" }).waitFor();
  assert.equal(await sheet.getByText("This holds.").count(), 4);
  assert.equal(await page.getByText(/the disease can (spread|invade)/).count(), 0);
});

test("no equilibrium is called disease-free or endemic where no infection was found", async (t) => {
  const page = await site.open(t, linkTo(corpusModel("game-linear")));
  await settled(page);
  assert.deepEqual(await page.locator(".equilibria h3").allTextContents(), ["Equilibrium stable"]);
  assert.equal(await page.getByText("There is no endemic equilibrium").count(), 0);
});

test("a typing mistake is offered its correction, and not a value", async (t) => {
  const text = "S' = -bta S I\nI' = beta S I - mu I\nbeta = 0.3 per hari\nS0 = 1; I0 = 0";
  const page = await site.open(t, `${linkTo(text)}&view=model`);
  await page.getByRole("button", { name: "Change bta to beta" }).click();
  await page.getByRole("button", { name: "Change bta to beta" }).waitFor({ state: "detached" });
  await page.getByRole("button", { name: "Add mu as parameters" }).click();
  await page.getByText("R0 = 3", { exact: true }).waitFor();
});

test("the labels of the vertical axis are not cut off", async (t) => {
  const page = await site.open(
    t,
    `${linkTo(readFileSync("tests/support/seasonal.epi", "utf8"))}&hide=S,E`,
  );
  await settled(page);
  const coloursOnTheEdge = await page.locator(".figure canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, 1, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  assert.equal(coloursOnTheEdge, 1);
});
