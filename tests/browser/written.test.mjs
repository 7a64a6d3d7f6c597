// The worked analysis of a model with groups, on the page.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { linkTo, settled, startSite } from "../support/site.mjs";
import { WRITTEN_MODELS } from "../support/written-models.mjs";

const site = await startSite();
after(site.stop);

test("the analysis shows a box for each family, and K by its general entry", async (t) => {
  const page = await site.open(t, `${linkTo(WRITTEN_MODELS.ages)}&view=analysis`);
  await page.locator(".diagram").waitFor();
  await settled(page);

  assert.equal(await page.locator(".diagram rect").count(), 4);
  assert.equal(await page.locator(".katex-error").count(), 0);
  const formulas = await page.locator(".formula annotation").allTextContents();
  assert.ok(formulas.includes(String.raw`K_{a b} = \frac{q C_{a b} S_{a}^{0}}{N_{b} \gamma_{b}}`));
});
