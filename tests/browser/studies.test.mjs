// Case data and fits, heat maps, uncertainty, optimal control and random paths.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { linkTo, rowsOf, saved, settled, shownR0, startSite, type } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const upload = (page, text) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name: "cases.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
const SIS =
  "time: 0 to 40 days\nS -> I : β S I/1000\nI -> S : γ I\nβ = 0.2 in [0, 3]; γ = 0.5 in [0.01, 2]\nS(0) = 990; I(0) = 10";

/** That model's logistic curve for β = 0.6 and γ = 0.2, as Indonesian Excel saves it. */
function logisticCases() {
  const lines = ["Kasus harian", "Tanggal;Sakit"];
  for (let day = 0; day < 25; day++) {
    const sick = 2000 / 3 / (1 + (200 / 3 - 1) * Math.exp(-0.4 * day));
    lines.push(`${day + 1}/5/2021;${sick.toFixed(4).replace(".", ",")}`);
  }
  return lines.join("\r\n");
}

test("a file is uploaded, fitted and accepted, and the link holds it all", async (t) => {
  const page = await site.open(t, `${linkTo(SIS)}&view=data`);
  await upload(page, logisticCases());
  await press(page, "Use these data");
  assert.equal((await rowsOf(page, "Errors"))[0][2], "inaccurate");
  for (const name of ["β", "γ"]) await page.getByRole("checkbox", { name, exact: true }).check();
  await press(page, "Fit");
  assert.deepEqual(
    (await rowsOf(page, "Estimates")).map((row) => row.slice(0, 2).join()),
    ["β,0.6", "γ,0.2", "R₀,3"],
  );
  assert.equal(await shownR0(page), "0.4");
  await press(page, "Use these values");
  assert.equal(await shownR0(page), "3");
  assert.ok(await page.getByRole("button", { name: "These values are in use" }).isDisabled());

  await upload(page, "\0\0\0 not a table");
  await page.getByRole("alert").getByText("No table").waitFor();
  const fresh = await site.open(t, page.url().replace("view=data", "view=report"));
  assert.equal((await rowsOf(fresh, "Errors"))[0][2], "very accurate");
  assert.equal((await rowsOf(fresh, "Estimates")).length, 3);
});

test("an ambiguous file is asked about, and a parameter is set from two columns", async (t) => {
  const page = await site.open(t, "#model=sir&view=data");
  await upload(page, "t;healed;sick\n1;1.500;5.000\n2;2.500;5.000");
  await page.getByRole("alert").getByText("Choose the decimal mark").waitFor();
  await page.getByRole("combobox", { name: "Numbers" }).selectOption(",");
  assert.deepEqual((await rowsOf(page, "The first and last"))[0], ["1", "1,500", "5,000"]);
  await page.getByText("A parameter from two columns").click();
  await page.getByRole("combobox", { name: "mean of", exact: true }).selectOption("healed");
  await press(page, "Set it to 0.4");
  assert.equal(await shownR0(page), "4");
});

test("a heat map counts the failed runs of all its workers together", async (t) => {
  // The initial value is negative in the left quarter of every row.
  const model = linkTo("I' = b I (1 - I) - I\nb = 2\na = 0.1\nI(0) = a");
  const page = await site.open(t, `${model}&view=uncertainty&map=a:-0.1:0.3,b:1:3`);
  await settled(page);
  const counts = await page.getByText("The run failed in").allTextContents();
  assert.deepEqual(counts, ["The run failed in 2,500 of the 10,000 cells, which are left blank."]);
});

test("a click on the heat map sets both parameters", async (t) => {
  const page = await site.open(
    t,
    "#model=sir&view=uncertainty&measure=r0&map=beta:0.5:0.5001,gamma:0.25:0.2501",
  );
  await page.getByRole("img", { name: "R₀ over β and γ" }).click();
  assert.equal(await shownR0(page), "2");
});

test("ranges give the spread of R0 and the rank correlations, and a long run can be cancelled", async (t) => {
  const page = await site.open(t, "#model=sir&view=uncertainty");
  await press(page, "Give a parameter a range");
  await page.getByText(/R₀ has the median (3|2\.999\d|3\.000\d),/).waitFor();
  await press(page, "Give a parameter a range");
  await settled(page);
  const correlations = Object.fromEntries(await rowsOf(page, "Partial rank"));
  assert.deepEqual(Object.keys(correlations).sort(), ["β", "γ"]);
  assert.match(correlations.β, /^0\.9\d{3,}$/);
  assert.match(correlations.γ, /^−0\.9\d{3,}$/);

  await type(page, "Runs", "30000");
  await press(page, "Cancel");
  await page.getByRole("button", { name: "Run again" }).waitFor();
  assert.equal(await page.getByRole("progressbar").count(), 0);
});

test("the optimal control is drawn, and its conditions join the LaTeX", async (t) => {
  const page = await site.open(
    t,
    `${linkTo(readFileSync("tests/conformance/models/seir-control.epi", "utf8"))}&view=control`,
  );
  await page.getByText("The cost is 24.1857, against 46.4721").waitFor();
  await page.getByRole("img", { name: "with and without control" }).waitFor();
  await press(page, "Report");
  await settled(page);
  const { bytes } = await saved(page, page.getByRole("button", { name: "LaTeX" }).first());
  assert.ok(bytes.includes(String.raw`\frac{(\lambda_{S} - \lambda_{R}) S}{2}`));
  assert.ok(bytes.includes("24.1857"));
});

test("the combinations of two controls are compared", async (t) => {
  const page = await site.open(t, "#model=seiar-control&view=control");
  const rows = await rowsOf(page, "Cost-effectiveness");
  const costs = Object.fromEntries(
    rows.map(([name, cost]) => [name, Number(cost.replaceAll(",", ""))]),
  );
  assert.deepEqual(Object.keys(costs), ["u₂", "u₁", "u₁ + u₂"]);
  assert.ok(costs["u₁ + u₂"] < Math.min(costs["u₁"], costs["u₂"]));
});

test("a link gives everyone the same random paths, and a model in fractions is told what to change", async (t) => {
  const page = await site.open(t, "#model=flu-1978&view=chance");
  await press(page, "Draw random paths of this model");
  await type(page, "Seed", "42");
  const sentence = async (tab) => {
    await settled(tab);
    return tab.getByText("probability of early extinction").textContent();
  };
  const own = await sentence(page);
  const other = await sentence(await site.open(t, page.url()));
  assert.equal(other, own);
  // One case dies out with the probability 1/R0 = 30%.
  assert.ok(Math.abs(Number(/is ([\d.]+)%/.exec(own)[1]) - 30) < 7, own);

  const inFractions = await site.open(t, "#model=seiqr-masks&view=chance&paths=10&lang=id");
  await inFractions.getByText("kalikan setiap nilai awal").waitFor();
});

test("the preview of a wide table says that it leaves columns out", async (t) => {
  const page = await site.open(t, "#model=sir&view=data");
  const names = Array.from({ length: 45 }, (_, column) => `c${column}`);
  const row = (time) => [time, ...names.map((_, column) => column + time)];
  await upload(page, [["t", ...names], row(0), row(1)].join("\n"));

  await page.getByText("Only the first 40 of the 46 columns are shown.").waitFor();
  await press(page, "Indonesia");
  await page.getByText("Hanya 40 dari 46 kolom yang ditampilkan").waitFor();
});
