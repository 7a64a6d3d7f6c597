// The parts of the page that need no browser.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSource } from "../support/source.mjs";

const page = await loadSource(
  "i18n/diagnostics-id.ts",
  "i18n/diagnostics-id-first.ts",
  "report/writers/csv.ts",
  "results/infected-line.ts",
  "i18n/numbers.ts",
  "controls/track.ts",
  "editor/words.ts",
);
const gaps = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

test("every message of the engine has its Indonesian, with the same gaps", () => {
  const catalogue = page.bindings.catalogue();
  assert.deepEqual(Object.keys(page.DIAGNOSTICS_ID).sort(), catalogue.map(([code]) => code).sort());
  for (const [code, english] of catalogue)
    assert.deepEqual(gaps(page.DIAGNOSTICS_ID[code]), gaps(english), code);
});

test("the first screen has the Indonesian of every message in the first module", () => {
  const module = readFileSync("target/bindings/wabah-first_bg.wasm");
  const held = page.bindings.catalogue().filter(([, english]) => module.includes(english));
  assert.ok(held.length > 0);
  for (const [code] of held) assert.ok(code in page.FIRST_DIAGNOSTICS_ID, code);
});

test("the editor knows the functions of the language, and no others", () => {
  assert.deepEqual([...page.FUNCTIONS].sort(), page.bindings.functionNames().sort());
});

test("the editor knows the keywords of the language, and no others", () => {
  const withinLine = ["in [", "to ", "from "];
  for (const text of withinLine) assert.match(text, page.CONNECTIVE);
  // A keyword is offered in one spelling, and "maximize" is known only to be refused.
  const notOffered = ["minimise", "maximize", "maximise"];

  const words = [...page.KEYWORDS, ...withinLine].map((text) => text.replace(/[ :[]+$/, ""));
  assert.deepEqual([...words, ...notOffered].sort(), page.bindings.keywordSpellings().sort());
});

test("each phrase has the same gaps in both languages", async () => {
  const files = readdirSync("www/src/i18n/phrases").map((file) => `i18n/phrases/${file}`);
  const { first: _first, bindings: _bindings, ...tables } = await loadSource(...files);

  assert.equal(Object.keys(tables).length, files.length);
  for (const table of Object.values(tables)) {
    for (const [english, indonesian] of Object.values(table)) {
      assert.deepEqual(gaps(indonesian), gaps(english), english);
    }
  }
});

test("numbers follow the language", () => {
  const both = (format, value) =>
    ["en", "id"].map((language) => format(value, language, 4).replaceAll("\u00a0", " "));
  assert.deepEqual(both(page.formatNumber, 13500000.4), ["13,500,000", "13.500.000"]);
  assert.deepEqual(both(page.formatNumber, -1.41e-7), ["−1.41 × 10⁻⁷", "−1,41 × 10⁻⁷"]);
  assert.deepEqual(both(page.formatShort, 2_900_000), ["2.9 M", "2,9 jt"]);
  assert.deepEqual(both(page.formatShort, 999_900), ["1 M", "1 jt"]);
});

test("a field reads back what it shows, and 0,5 is never 5", () => {
  for (const comma of [false, true]) {
    for (const value of [1.449, 1.41e-7, 13_500_000, 1500, -0.25]) {
      assert.equal(
        page.bindings.readValue(page.formatField(value, comma ? "id" : "en"), comma),
        value,
      );
    }
    assert.deepEqual(
      ["0,5", "0.5", "1/14", "80%"].map((text) => page.bindings.readValue(text, comma)),
      [0.5, 0.5, 1 / 14, 0.8],
    );
  }
});

test("every position of a slider has its own value, and the model's value has room on both sides", () => {
  for (const [base, range] of [
    [1.41e-7, null],
    [13.5e6, null],
    [0.005, [0, 2]],
    [0.8, [0, 1]],
    [-3, null],
  ]) {
    const track = page.trackFor(base, range, 1);
    const place = page.positionOf(track, base) / page.POSITIONS;
    assert.ok(place > 0.15 && place < 0.85, `${base} lies at ${place}`);
    for (let at = 0; at <= page.POSITIONS; at++)
      assert.equal(page.positionOf(track, page.valueOn(track, at)), at);
  }
});

test("a CSV file has the form of each Excel, and no cell of it is a formula", () => {
  const table = {
    head: ["=1+1", 'say "β"; go'],
    rows: [
      [-1.5, 2e-9],
      [" @SUM(A1)", Number.NaN],
    ],
  };
  assert.equal(
    page.csvOf(table, "en"),
    `\ufeff"'=1+1","say ""β""; go"\r\n-1.5,2e-9\r\n"' @SUM(A1)",\r\n`,
  );
  assert.equal(page.csvOf(table, "id").split("\r\n")[1], "-1,5;2e-9");
});

test("choosing the infection replaces the line that named it, and undoing takes it out", () => {
  const text = "S -> I : b S I\n  Infected : I\nb = 2 # infected: no\n";
  const without = "S -> I : b S I\nb = 2 # infected: no\n";

  assert.equal(page.withInfectedLine(text, ["A", "B"]), `${without}infected: A, B\n`);
  assert.equal(page.withInfectedLine(text, []), without);
  assert.deepEqual([text, without].map(page.hasInfectedLine), [true, false]);
});
