// From a typed model to its analysis and its report.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { conformanceModel } from "../support/library.mjs";
import { linkTo, rowsOf, saved, settled, shownR0, startSite, type } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const editor = (page) => page.getByRole("textbox", { name: "Model text" });
const tab = (page, name) => page.getByRole("navigation").getByRole("button", { name }).click();
const formulas = (page) => page.locator(".formula annotation").allTextContents();

test("a new model goes from typing to its link and its report", async (t) => {
  const page = await site.open(t, "#view=model");
  await page.getByRole("button", { name: "New", exact: true }).click();
  await editor(page).press("Control+End");
  await page.keyboard.type("dS/dt = Lambda - beta S I - mu S\ndI/dt = beta S I - (mu + \\gam");
  await page.getByRole("option", { name: /gamma/ }).first().waitFor();
  await page.waitForTimeout(200);
  await page.keyboard.press("Tab");
  await page.keyboard.type(") I\nS(0) = 0,99\nI(0) = 0,01");
  await page.locator(".cm-lintRange-error").waitFor();
  assert.equal(await page.locator(".figure").getAttribute("data-stale"), "true");
  await page.getByRole("button", { name: "Add Lambda, beta, mu, γ as parameters" }).click();
  await page.getByText("R0 = 0.5", { exact: true }).waitFor();
  await page.getByRole("img", { name: "Compartment diagram" }).waitFor();

  await type(page, "Value of β", "0,6");
  await page.getByRole("button", { name: "Write these values into the text" }).click();
  await editor(page).filter({ hasText: "beta = 0,6" }).waitFor();
  await editor(page).press("Control+End");
  await page.keyboard.type("\n# mine");
  await tab(page, "Analysis");
  assert.doesNotMatch(page.url(), /set\./);

  const fresh = await site.open(t, page.url());
  assert.equal(await shownR0(fresh), "3");
  assert.ok(
    (await formulas(fresh)).includes(
      String.raw`R_{0} = \frac{\Lambda \beta}{\mu (\mu + \gamma)} = 3`,
    ),
  );
  await tab(fresh, "Report");
  const { name, bytes } = await saved(fresh, fresh.getByRole("button", { name: "Download LaTeX" }));
  assert.equal(name, "my_model.tex");
  assert.match(String(bytes), /\\begin\{document\}.*\\end\{document\}/s);
  assert.match(
    String((await saved(fresh, fresh.getByRole("button", { name: "Python" }))).bytes),
    /^beta = 0\.6$/m,
  );
});

test("the report is written and printed in Indonesian, and with hostile labels", async (t) => {
  const links = [
    "#model=sveir-vaccine&compare=scenarios",
    linkTo(readFileSync("tests/support/awkward.epi", "utf8")),
  ];
  for (const link of links) {
    const page = await site.open(t, `${link}&view=report&lang=id`);
    const { bytes } = await saved(page, page.getByRole("button", { name: "Unduh LaTeX" }));
    assert.doesNotMatch(String(bytes), /\\input|\\def\\x/);
    assert.equal(await page.locator(".katex-error").count(), 0);
    await page.emulateMedia({ media: "print" });
    assert.equal(await page.locator(".panel").isVisible(), false);
    assert.equal(await page.locator(".sheet").isVisible(), true);
  }
});

test("a draft outlives a reload, a built-in model and an edit of someone else's link", async (t) => {
  const page = await site.open(t, "#model=sir&view=model");
  await editor(page).fill("title: First\ndx/dt = -x\nx(0) = 1");
  await page.getByRole("combobox", { name: "Model" }).selectOption("sis");
  await page.goto(`${site.address}${linkTo("title: Second\ndx/dt = -x")}&view=model`);
  await editor(page).filter({ hasText: "Second" }).press("Control+End");
  await page.keyboard.type("\nx(0) = 2");
  await page.goto("about:blank");
  await page.goto(`${site.address}#view=model`);
  await page.getByRole("combobox", { name: "Model" }).selectOption({ index: 1 });
  await editor(page).filter({ hasText: "title: First" }).waitFor();
  assert.equal(await page.locator('optgroup[label="Your drafts"] option').count(), 2);
});

test("a draft as the first release stored it still opens", async (t) => {
  const page = await site.open(t);
  await page.evaluate(
    (text) =>
      localStorage.setItem("wabah.draft.1.a", JSON.stringify({ text, saved: 1797750000000 })),
    conformanceModel("sir-closed"),
  );
  await page.reload();
  await page.getByRole("combobox", { name: "Model" }).selectOption("wabah.draft.1.a");
  assert.equal(await shownR0(page), "3");
});

test("files open in the encodings that Windows saves, and a wrong file changes nothing", async (t) => {
  const page = await site.open(t, "#view=model");
  const choose = (buffer) =>
    page
      .locator("input[type=file]")
      .setInputFiles({ name: "m.epi", mimeType: "text/plain", buffer });
  await choose(Buffer.from(conformanceModel("sveir-as-typed"), "utf16le"));
  await page.getByText("R0 = 2.35", { exact: true }).waitFor();
  await choose(Buffer.from("PK\x03\x04\0\0\0\0"));
  await page.getByText("That file is not plain text").waitFor();
  assert.match(
    String((await saved(page, page.getByRole("button", { name: "Save" }))).bytes),
    /^S' = Π − βSI/m,
  );
});

test("a formula is checked, and copied as LaTeX and as MathML", async (t) => {
  const page = await site.open(t, "#model=host-vector&view=analysis", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await type(page, "Your formula", "R0 = a^2 b c m/(mu_v (gamma + mu_h))");
  await page.getByText("counts two generations as one").waitFor();
  const copied = async (name) => {
    await page.locator(".formula").first().getByRole("button", { name }).click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  assert.match(await copied("LaTeX"), /\\frac\{dS_\{h\}\}\{dt\} &= \\mu_\{h\} N/);
  assert.match(await copied("MathML"), /^<math xmlns=.*<mfrac>.*<\/math>$/s);
});

test("the threshold, the bifurcation and the indices are shown", async (t) => {
  const page = await site.open(
    t,
    `${linkTo(conformanceModel("siv-backward"))}&view=explore&vary=beta&from=2&to=6`,
  );
  assert.deepEqual(
    (await rowsOf(page, "Bifurcation points")).map((row) => row.slice(0, 2)),
    [
      ["Fold", "3.2525"],
      ["Transcritical", "4.3767"],
    ],
  );
  assert.deepEqual(
    (await rowsOf(page, "Normalised sensitivity")).find(([name]) => name === "β"),
    ["β", "1", "4.2", ""],
  );
  await page.getByText("is backward").waitFor();
  await type(page, "From", "5");
  await page.getByText("No value of β from 5 to 6 is enough").waitFor();
  await settled(page);
  assert.equal(await page.getByRole("img", { name: "Trajectories of I against S" }).count(), 1);
});
