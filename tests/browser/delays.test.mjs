// The stability of a model with delays, and the equilibria of one with groups.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { linkTo, settled, startSite } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const IMMUNITY = `dS/dt = μ - β S I - μ S + γ exp(-μ τ) I(t - τ)
dI/dt = β S I - (γ + μ) I
β = 0.9; γ = 0.3; μ = 0.01; τ = 24.57 in [1, 29]
S(0) = 0.5; I(0) = 0.01`;

const PATCHES = `groups a, b: 1 to 20
dS[a]/dt = μ - β S[a] sum(b, I[b]) - μ S[a]
dI[a]/dt = β S[a] sum(b, I[b]) - (γ + μ) I[a]
dR[a]/dt = γ I[a] - μ R[a]
β = 0.02; γ = 0.19; μ = 0.01
S[a](0) = 0.99; I[a](0) = 0.01; R[a](0) = 0`;

const OF_POLYNOMIALS = /Routh|eigenvalue|polynomial/i;

test("an equilibrium with a delay shows its characteristic equation and roots", async (t) => {
  const page = await site.open(t, linkTo(IMMUNITY));
  await settled(page);
  const endemic = page.locator(".equilibria article").last();
  await endemic.getByText("Working").click();
  await endemic.locator("canvas").waitFor();

  const text = await endemic.textContent();
  assert.match(text, /unstable.*A root of the characteristic equation.*e−24\.57λ.*Rightmost roots/);
  assert.doesNotMatch(text, OF_POLYNOMIALS);
});

test("the worked analysis decides by the characteristic roots", async (t) => {
  const page = await site.open(t, `${linkTo(IMMUNITY)}&view=analysis`);
  await page.getByText("The rightmost roots are").first().waitFor();
  const text = await page.locator(".document").first().textContent();
  assert.doesNotMatch(text.slice(text.indexOf("a small disturbance")), OF_POLYNOMIALS);
});

test("the bifurcation diagram names the critical delay, in both languages", async (t) => {
  const link = `${linkTo(IMMUNITY)}&view=explore`;
  const page = await site.open(t, link);
  await page.getByText(/The critical delay is τ = 22\.33/).waitFor();
  const indonesian = await site.open(t, `${link}&lang=id`);
  await indonesian.getByText(/Waktu tunda kritisnya adalah τ = 22,33/).waitFor();
});

test("the equilibria of many groups are given by their totals", async (t) => {
  const page = await site.open(t, linkTo(PATCHES));
  await settled(page);
  const endemic = page.locator(".equilibria article").last();
  // R0 is 2, so half of the 20 are susceptible, and I is μ/(γ + μ) of the rest.
  const totals = await endemic.locator(".state li").allTextContents();
  assert.deepEqual(totals, ["S = 10", "I = 0.5", "R = 9.5"]);

  await endemic.getByText("Each group").click();
  // The groups are alike, so each family is listed once, with a twentieth of its total.
  const members = endemic.locator("details .state li");
  await members.first().waitFor();
  assert.deepEqual(await members.allTextContents(), ["S• = 0.5", "I• = 0.025", "R• = 0.475"]);
});
