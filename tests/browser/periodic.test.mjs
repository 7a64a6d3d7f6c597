// The periodic R0 in the headline and in the studies.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { linkTo, rowsOf, settled, shownR0, startSite } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const SEASONS = `time: 0 to 730 days
dS/dt = μ - β S I - μ S
dE/dt = β S I - (σ + μ) E
dI/dt = σ E - (γ + μ) I
β = b (1 + 0.5 cos(2 pi t/365))
b = 0.09 in [0, 0.3]; σ = 0.2; γ = 0.1; μ = 0.0001
S(0) = 0.99; E(0) = 0; I(0) = 0.01`;

const PULSES = `dS/dt = μ - β S I - μ S
dI/dt = β S I - (γ + μ) I
μ = 0.02; β = 0.5; γ = 0.2; p = 0.3 in [0, 1]; T = 20
S(0) = 0.9; I(0) = 0.1
every T: S = (1 - p) S`;

test("a seasonal model is headlined by its periodic R0, in both languages", async (t) => {
  const page = await site.open(t, linkTo(SEASONS));
  assert.equal(await shownR0(page), "0.8726");
  const headline = page.locator(".headline");
  assert.match(await headline.textContent(), /over a period of 365\sdays.*1\.348.*Below 1/);
  assert.equal(await headline.getAttribute("data-side"), "below");

  const indonesian = await site.open(t, `${linkTo(SEASONS)}&lang=id`);
  assert.equal(await shownR0(indonesian), "0,8726");
  assert.match(await indonesian.locator(".r0").textContent(), /untuk periode 365\shari/);
});

test("with a trend beside its seasons, R0 draws no conclusion", async (t) => {
  const page = await site.open(t, linkTo(SEASONS.replace("β = b", "β = b exp(-0.01 t)")));
  assert.equal(await shownR0(page), "1.348");
  assert.equal(await page.locator(".headline").getAttribute("data-side"), null);
  await page.getByText("There is no periodic R0").first().waitFor();
});

test("the threshold and the indices are those of the periodic R0", async (t) => {
  // The mean of S is 1 - p g/(μ T (p + g)) with g = exp(μ T) - 1, and it must come to 0.44.
  const gain = Math.expm1(0.4);
  const share = (0.224 * gain) / (gain - 0.224);
  const page = await site.open(t, `${linkTo(PULSES)}&view=explore&vary=p`);
  await page.getByText(`p = ${share.toFixed(6)}`).waitFor();
  const indices = await rowsOf(page, "Normalised sensitivity indices");
  assert.ok(Number(indices.find(([name]) => name === "p")[1].replace("−", "-")) < 0);
  assert.equal(await page.getByText("here is the periodic number").count(), 2);
});

test("a heat map and compared runs say that their R0 is periodic", async (t) => {
  const map = await site.open(t, `${linkTo(PULSES)}&view=uncertainty&map=p:0:1,T:1:40&measure=r0`);
  await settled(map);
  await map.getByText("Periodic R₀ over p and T").first().waitFor();

  const page = await site.open(t, `${linkTo(SEASONS)}&view=compare&compare=values&lists=b:0.18`);
  const rows = await rowsOf(page, "Outcomes");
  assert.deepEqual(
    rows.map(([, r0]) => Number(r0).toFixed(3)),
    ["0.873", "1.745"],
  );
  await page.getByText("These runs repeat in time").waitFor();
});

test("the equilibria of the frozen model are folded away, and called so", async (t) => {
  const page = await site.open(t, linkTo(SEASONS));
  const fold = page.getByText("Equilibria if nothing changed with time");
  await fold.waitFor();
  await settled(page);
  assert.equal(await page.locator(".verdict").count(), 0);
  await fold.click();
  await page.locator(".verdict.unstable").waitFor();

  await page.getByText("R₀ if nothing changed with time").click();
  assert.match(await page.locator("dd", { hasText: "cos" }).textContent(), /π/);
});

test("a formula is checked against the frozen R0, and the page says so", async (t) => {
  const answer = encodeURIComponent("1.5 b σ/((σ + μ) (γ + μ))");
  const page = await site.open(t, `${linkTo(SEASONS)}&view=analysis&answer=${answer}`);
  await page.locator(".finding.agrees").waitFor();
  await page.getByText(/compared with the frozen model.*1\.348.*0\.87259/).waitFor();
  assert.equal(await page.locator(".check option:checked").textContent(), "Frozen R₀");
});

test("the bifurcations and the portrait claim nothing from the frozen model", async (t) => {
  const page = await site.open(t, `${linkTo(SEASONS)}&view=explore&vary=b`);
  await page.getByText("its points are not thresholds of the model itself").waitFor();
  await page.getByRole("columnheader", { name: "Frozen R₀" }).waitFor();
  await page.getByText("from other starts").waitFor();
  assert.equal(await page.getByText("stable equilibrium").count(), 0);
});

test("the section on the periodic R0 speaks of a delay", async (t) => {
  const delayed = SEASONS.replace("dE/dt = β S I", "dE/dt = β S I(t - 2)");
  const page = await site.open(t, `${linkTo(delayed)}&view=analysis`);
  await page.getByText("A term with a delay reads").waitFor();
});
