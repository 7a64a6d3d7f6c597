// No edit, slider or reload may lose what a user has typed.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { linkTo, saved, settled, shownR0, startSite, type } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const MODEL = [
  "title: Mine",
  "S -> I : β S I",
  "I -> R : γ I",
  "S(0) = 0.99; I(0) = 0.01; R(0) = 0",
  "γ = 0.1",
  "β = 0.3",
].join("\n");

const editor = (page) => page.getByRole("textbox", { name: "Model text" });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const menu = (page) => page.getByRole("combobox", { name: "Model" });
const overrides = (page) =>
  page.getByRole("region", { name: "The sliders' values" }).getByRole("listitem");

async function openModel(t, keys = "", text = MODEL) {
  const page = await site.open(t, `${linkTo(text)}&view=model${keys}`);
  await editor(page).waitFor();
  await settled(page);
  return page;
}

async function shownText(page) {
  await editor(page).waitFor();
  await settled(page);
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

/** Types at the end of the text, after taking so many characters off it. */
async function retype(page, erased, text) {
  await editor(page).press("Control+End");
  for (let count = 0; count < erased; count++) await page.keyboard.press("Backspace");
  await page.keyboard.type(text);
}

async function wipe(page, letter = "x") {
  await editor(page).press("Control+a");
  await page.keyboard.type(letter);
}

test("a slider's value stays out of the text, the draft and the file, and outlasts typing", async (t) => {
  const page = await openModel(t);
  await type(page, "Value of β", "0.6");
  await settled(page);
  await retype(page, 0, " ");
  assert.equal(await shownText(page), `${MODEL} `);
  assert.equal(await shownR0(page), "6");
  assert.deepEqual(await overrides(page).allTextContents(), ["β = 0.6 (the text has 0.3)"]);
  assert.equal(String((await saved(page, button(page, "Save"))).bytes), `${MODEL} `);
  await page.getByText("The file has the text's own values").waitFor();
});

test("a button writes the sliders into the text, and undo gives them back to the sliders", async (t) => {
  const page = await openModel(t, "&set.beta=0.6&set.I(0)=0.02");
  await button(page, "Write these values into the text").click();
  await page.waitForURL((url) => !url.hash.includes("set."));
  const written = MODEL.replace("0.3", "0.6").replace("0.01", "0.02");
  assert.equal(await shownText(page), written);

  await page.keyboard.press("Control+z");
  assert.equal(await shownText(page), MODEL);
  assert.equal(await overrides(page).count(), 2);
  await button(page, "Redo").click();
  assert.equal(await shownText(page), written);
  assert.equal(await overrides(page).count(), 0);
});

test("an edit of a value wins over its slider, even by way of a broken text, and the others stay", async (t) => {
  const page = await openModel(t, "&set.beta=0.6&set.gamma=0.2");
  await editor(page).press("Control+End");
  for (let count = 0; count < 3; count++) await page.keyboard.press("Shift+ArrowLeft");
  await page.keyboard.type("(0.8)");
  assert.equal(await shownR0(page), "4");
  assert.deepEqual(await overrides(page).allTextContents(), ["γ = 0.2 (the text has 0.1)"]);
});

test("a slider on a formula gives way to an edit of that formula, and not to one of its names", async (t) => {
  const text = MODEL.replace("γ = 0.1\nβ = 0.3", "β = 3 γ\nγ = 0.1");
  const page = await openModel(t, "&set.beta=0.6", text);
  await editor(page).fill(text.replace("γ = 0.1", "γ = 0.3"));
  assert.equal(await shownR0(page), "2");
  await editor(page).fill(text.replace("γ = 0.1", "γ = 0.3").replace("3 γ", "5 γ"));
  assert.equal(await shownR0(page), "5");
});

test("a name or a scenario that is renamed leaves no override and no error behind", async (t) => {
  const text = `${MODEL}\nscenario "Slow": γ = 0.05`;
  const page = await openModel(
    t,
    "&scenario=Slow&set.beta=0.6&set.gamma=0.15&at=30:beta:0.1",
    text,
  );
  await editor(page).fill(text.replaceAll("β", "b").replace("Slow", "Long"));
  assert.equal(await shownR0(page), "2");
  assert.equal(await page.getByRole("alert").count(), 0);
  await page.waitForURL(/&view=model&set\.gamma=0\.15&end=1$/);
  assert.doesNotMatch(page.url(), /scenario=|at=/);
});

test("undo outlasts a change of tab", async (t) => {
  const page = await openModel(t);
  await wipe(page);
  await button(page, "Results").click();
  await button(page, "Model").click();
  await editor(page).press("Control+z");
  assert.equal(await shownText(page), MODEL);
});

test("undo stays within its own model", async (t) => {
  const page = await openModel(t);
  await retype(page, 7, "β = 0.5");
  await menu(page).selectOption("sir");
  const builtIn = await shownText(page);
  await editor(page).press("Control+z");
  assert.equal(await shownText(page), builtIn);

  await menu(page).selectOption({ index: 0 });
  await settled(page);
  while (await button(page, "Undo").isEnabled()) await button(page, "Undo").click();
  assert.equal(await shownText(page), MODEL);
});

/** The stored texts whose keys begin with `wabah.<kind>.1.`. */
function stored(page, kind) {
  return page.evaluate(
    (prefix) =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith(prefix))
        .map((key) => JSON.parse(localStorage[key]).text),
    `wabah.${kind}.1.`,
  );
}

/** The editor takes in a change a moment after the browser has made it. */
function waitForDraft(page, text) {
  return page.waitForFunction(
    (wanted) =>
      Object.entries(localStorage).some(
        ([key, value]) => key.startsWith("wabah.draft.") && JSON.parse(value).text === wanted,
      ),
    text,
  );
}

async function reload(page) {
  await editor(page).blur();
  await page.reload();
}

async function bringBack(page, title) {
  await page.getByText(/^Earlier versions/).click();
  const versions = page.getByRole("listitem").filter({ hasText: title });
  await versions.first().getByRole("button", { name: "Bring back" }).click();
}

/** Fills localStorage to within so many characters of its limit. */
function fillStorage(page, room) {
  return page.evaluate((room) => {
    let filler = "";
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("other", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {}
    }
    localStorage.setItem("other", filler.slice(room));
  }, room);
}

const SOURCES = {
  "a link": async () => {},
  "a file": (page) =>
    page.locator("input[type=file]").setInputFiles({
      name: "m.epi",
      mimeType: "text/plain",
      buffer: Buffer.from(`${MODEL}\n# from a file`),
    }),
  typing: (page) => retype(page, 0, "\n# mine"),
  "a draft of the first release": async (page) => {
    const draft = JSON.stringify({ text: `${MODEL}\n# old`, saved: 1797750000000 });
    await page.evaluate((value) => localStorage.setItem("wabah.draft.1.a", value), draft);
    await page.reload();
    await menu(page).selectOption("wabah.draft.1.a");
  },
};

for (const [source, prepare] of Object.entries(SOURCES)) {
  test(`select all, a letter and a reload lose nothing of a text from ${source}`, async (t) => {
    const page = await openModel(t);
    await prepare(page);
    const text = await shownText(page);
    await wipe(page);
    await reload(page);
    assert.equal(await editor(page).textContent(), "x");
    await bringBack(page, "Mine");
    assert.equal(await shownText(page), text);
    assert.deepEqual(await stored(page, "draft"), [text]);
  });
}

test("a discarded draft takes its versions with it, and brings them back", async (t) => {
  const page = await openModel(t);
  await wipe(page);
  await button(page, "Discard this draft").click();
  assert.deepEqual(await page.evaluate(() => Object.keys(localStorage)), []);
  await button(page, "Bring the draft back").click();
  await bringBack(page, "Mine");
  assert.equal(await shownText(page), MODEL);
});

test("a draft keeps twenty versions, its first and its longest among them", async (t) => {
  const page = await openModel(t);
  const longest = `${MODEL}\n# the longest of them all`;
  await editor(page).fill(longest);
  for (const letter of "abcdefghijklmnopqrstuvwxyz") {
    const text = `# ${letter.repeat(30)}`;
    await editor(page).fill(text);
    await waitForDraft(page, text);
  }

  const versions = await stored(page, "version");
  assert.equal(versions.length, 20);
  for (const text of [MODEL, longest, `# ${"y".repeat(30)}`])
    assert.ok(versions.includes(text), text);
});

test("all versions together keep within a million characters, and the oldest go first", async (t) => {
  const page = await openModel(t);
  await page.evaluate(() => {
    for (const saved of [1, 2, 3, 4]) {
      const text = String(saved).repeat(250_000);
      localStorage.setItem(`wabah.version.1.draft${saved}.a`, JSON.stringify({ text, saved }));
    }
  });
  await page.reload();
  await wipe(page);
  assert.deepEqual((await stored(page, "version")).map((text) => text[0]).sort(), [
    "2",
    "3",
    "4",
    "t",
  ]);
});

test("with no room for a version, the draft is not overwritten", async (t) => {
  const page = await openModel(t);
  await retype(page, 0, " ");
  await fillStorage(page, 80);
  await wipe(page);
  assert.deepEqual((await stored(page, "draft")).sort(), [`${MODEL} `, "x"]);
});

test("with no room at all, the page says so and keeps what it had", async (t) => {
  const page = await openModel(t);
  await retype(page, 0, " ");
  await fillStorage(page, 0);
  await wipe(page);
  await page.getByText("has no room for more").waitFor();
  assert.deepEqual(await stored(page, "draft"), [`${MODEL} `]);
  assert.deepEqual(await stored(page, "version"), [MODEL]);
});
