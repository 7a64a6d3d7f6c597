// Reading case files: each layout, encoding and format, and the warning or question for each doubt.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { readTable, WabahError } from "../support/library.mjs";

const bytes = (text) => (typeof text === "string" ? Buffer.from(text) : text);
const columnsOf = (table) =>
  Object.fromEntries(table.columns.map(({ name, values }) => [name, values]));
const read = async (text, options) => columnsOf(await readTable(bytes(text), options));
const codes = async (text, options) =>
  (await readTable(bytes(text), options)).warnings.map(({ code }) => code);
const DAYS = ["2021-05-14", "2021-05-15"];

const FILES = {
  "a title and a two-row header": [
    "Kasus Mei,,,\nTanggal,Infected,,Recovery\n,Total,Death,\n14-Mei-21,10,1,5\n15-Mei-21,12,2,6\n",
    { Tanggal: DAYS, "Infected Total": [10, 12], "Infected Death": [1, 2], Recovery: [5, 6] },
  ],
  "semicolons with month-first dates and an unnamed column": [
    "Tanggal;Total;\n5/14/2021;1;7\n5/15/2021;2;8",
    { Tanggal: DAYS, Total: [1, 2], "Column 3": [7, 8] },
  ],
  "a byte-order mark, day-first dates and decimal commas": [
    "\uFEFFTanggal;Laju\r\n14/05/2021;0,5\r\n15/05/2021;1.234,5\r\n",
    { Tanggal: DAYS, Laju: [0.5, 1234.5] },
  ],
  "spaces, with the header in a comment": [
    "# A source\n# t infected\n1  3.4\n2  9.6\n",
    { t: [1, 2], infected: [3.4, 9.6] },
  ],
  "no header, and old Mac line ends": ["1\t5\r2\t7\r", { "Column 1": [1, 2], "Column 2": [5, 7] }],
  "a line break in a heading, an empty row and a total": [
    'day,"new\ncases"\n1,5\n\n2,7\nTotal,12\n',
    { day: [1, 2], "new cases": [5, 7] },
  ],
  "gaps and percentages": [
    "t,x\n1,NA\n2,-\n3,#DIV/0!\n4,4.74%\n5,7",
    { t: [1, 2, 3, 4, 5], x: [null, null, null, 0.0474, 7] },
  ],
  "counts that pass a thousand": [
    "t;x\n1;987\n2;1.234\n3;12.000",
    { t: [1, 2, 3], x: [987, 1234, 12000] },
  ],
  "thousands commas in quotes": [
    't,x\n1,"1,234,567"\n2,"2,500"',
    { t: [1, 2], x: [1234567, 2500] },
  ],
  "Excel's serial dates": ["date,x\n44330,1\n44331,2", { date: DAYS, x: [1, 2] }],
  "times of day": [
    "date,x\n2021-05-14T08:30:00+07:00,1\n15/05/2021 18.30 WIB,2",
    { date: DAYS, x: [1, 2] },
  ],
  "a column of times beside the dates": [
    "date,at,x\n2021-05-14,10:00,1\n2021-05-15,11:00,2",
    { date: DAYS, at: ["10:00", "11:00"], x: [1, 2] },
  ],
  "decimals just after a date": [
    "date,x,y\n2021-05-14,2.0,0\n2021-05-15,3.50,1",
    { date: DAYS, x: [2, 3.5], y: [0, 1] },
  ],
  "one column of decimal commas": ["x\n1,5\n2,25", { x: [1.5, 2.25] }],
  "rows out of order": ['date,x\n"May 15, 2021",2\n14 Mei 2021,1', { date: DAYS, x: [1, 2] }],
  "a row of units": [
    "t,x,y\n-,(people),-\n1,5,6\n2,7,8",
    { t: [1, 2], "x (people)": [5, 7], y: [6, 8] },
  ],
  "a word in the first cell": [
    "t,x,y\nabout 0,5,6\n1,7,8\n2,9,9\n3,1,1",
    { t: [null, 1, 2, 3], x: [5, 7, 9, 1], y: [6, 8, 9, 1] },
  ],
  "years as headings": [
    "Bulan;2019;2020\nJanuari;5;6\nFebruari;8;9",
    { Bulan: ["Januari", "Februari"], 2019: [5, 8], 2020: [6, 9] },
  ],
  "days after a month's name": [
    "d,x\nMay-14,1\nMay-15,2",
    { d: ["2020-05-14", "2020-05-15"], x: [1, 2] },
  ],
  "months with their year": [
    "d,x\nMay-21,1\nJun-21,2",
    { d: ["2021-05-01", "2021-06-01"], x: [1, 2] },
  ],
  weekdays: ["d;x\nJum'at, 14 Mei 2021;1\nSabtu, 15 Mei 2021;2", { d: DAYS, x: [1, 2] }],
  "dates as columns": [
    'Province,Country,Lat,5/14/21,5/15/21,5/16/21\n,"Korea, South",35.9,1,2,3\nHubei,China,30.9,4,5,6',
    { Date: [...DAYS, "2021-05-16"], "Korea, South": [1, 2, 3], "Hubei, China": [4, 5, 6] },
  ],
};
for (const [name, [text, want]] of Object.entries(FILES)) {
  test(`reads ${name}`, async () => assert.deepEqual(await read(text), want));
}

test("reads each encoding, and says when it is a guess", async () => {
  const text = "día;x\n1;5\n2;7\n";
  const utf16 = (source) => Buffer.from(source, "utf16le");
  for (const file of [
    utf16(text),
    utf16(`\uFEFF${text}`),
    utf16(text).swap16(),
    Buffer.from(text, "latin1"),
  ]) {
    assert.deepEqual(await read(file), { día: [1, 2], x: [5, 7] });
  }
  assert.deepEqual(await codes(Buffer.from(text, "latin1")), ["guessed-encoding"]);
  assert.deepEqual(await read(Buffer.from("t,\xe2\n1,2", "latin1"), { encoding: "windows-1253" }), {
    t: [1],
    β: [2],
  });
});

test("dates with no year run on over New Year, with a warning", async () => {
  const text = "tanggal,x\n31 Desember,1\n1 Januari,2";
  assert.deepEqual(await codes(text), ["year-assumed"]);
  assert.deepEqual((await read(text, { year: 2021 })).tanggal, ["2021-12-31", "2022-01-01"]);
});

test("a long file is filtered, and missing and repeated days are named", async () => {
  const text = "region,date,x\nA,2021-05-14,1\nB,2021-05-14,9\nA,2021-05-15,2\nA,2021-05-17,3";
  assert.deepEqual(await codes(text), ["repeated-days", "missing-days"]);
  assert.deepEqual((await read(text, { filter: { region: "A" } })).x, [1, 2, 3]);
});

test("a reading that may be wrong is never silent", async () => {
  for (const [text, code] of [
    ["t;cases;rate\n1;1.200;2.5\n2;1.350;2.75", "guessed-decimal"],
    ["d;x\n2021-11-05;1\n13/05/2021;2", "swapped-dates"],
    ["d;x\n2021-05-14;5\n2021-05-15;6\n;11", "undated-rows"],
    ["0,5\n1,5\n2,25", "guessed-separator"],
    ["Tanggal Kasus\n1 Mei 2021 5\n2 Mei 2021 6", "long-row"],
  ]) {
    assert.ok((await codes(text)).includes(code), text);
  }
});

/** The column `x` with these cells, beside a column that has the cell `other` in every row. */
const beside = (cells, other) => ["x;other", ...cells.map((cell) => `${cell};${other}`)].join("\n");

test("a value with two readings is warned of wherever its mark could group thousands", async () => {
  const doubts = {
    "counts beside rates": beside(["1.201", "1.357"], "2.5"),
    "counts beside rates with a decimal comma": beside(["1,201", "1,357"], "2,5"),
    "counts of which one is grouped": beside(["12014", "13.572", "14033"], "2.5"),
    "counts that stop being grouped": beside(["9.512", "9.871", "10234"], "2.5"),
    "changes that are all grouped": beside(["-1.201", "1.357"], "2.5"),
    "changes of which one is grouped": beside(["12014", "-13.572", "14033"], "2.5"),
    "changes that are grouped from five digits": beside(["4321", "-12.345"], "2.5"),
    "a trailing zero beside whole numbers": beside(["56789", "-1.234", "2.500"], "2.5"),
    "no other column with a mark": beside(["56789", "-1.234"], "25"),
    "another column with the other mark": beside(["56789", "-1.234"], "2,5"),
  };
  for (const [name, text] of Object.entries(doubts)) {
    assert.deepEqual(await codes(text), ["guessed-decimal"], name);
  }
});

test("a value with two readings is read without a warning where the table leaves no doubt", async () => {
  for (const [text, x] of [
    [beside(["56789", "-1.234", "2.345"], "2.5"), [56789, -1.234, 2.345]],
    [beside(["56789", "-1,234", "2,345"], "2,5"), [56789, -1.234, 2.345]],
    [beside(["1234567", "-987.654"], "0.125"), [1234567, -987.654]],
    [beside(["1.234", "2.5"], "25"), [1.234, 2.5]],
    [beside(["1.200", "1.350"], "2,5"), [1200, 1350]],
  ]) {
    assert.deepEqual(await codes(text), [], text);
    assert.deepEqual((await read(text)).x, x, text);
  }
});

test("counts that are grouped here and there are never read as decimals in silence", async () => {
  const cell = fc.record({ count: fc.nat(3_000_000), isGrouped: fc.boolean() });
  const typed = fc.record({
    cells: fc.array(cell, { minLength: 2, maxLength: 12 }),
    locale: fc.constantFrom("en", "id"),
    rate: fc.constantFrom("2.5", "2,5"),
  });
  const isRightOrWarned = async ({ cells, locale, rate }) => {
    const write = ({ count, isGrouped }) =>
      count.toLocaleString(locale, { useGrouping: isGrouped });
    const table = await readTable(beside(cells.map(write), rate));
    const counts = cells.map(({ count }) => count);
    const isWarned = table.warnings.some(({ code }) => code === "guessed-decimal");
    return isWarned || isDeepStrictEqual(columnsOf(table).x, counts);
  };
  await fc.assert(fc.asyncProperty(typed, isRightOrWarned), { seed: 5, numRuns: 1000 });
});

test("what has two readings is asked about, and an option settles it", async () => {
  const dates = "d,x\n01/02/2021,1\n01/03/2021,2";
  await assert.rejects(read(dates), { code: "ambiguous-dates", message: /01\/02\/2021/ });
  assert.deepEqual((await read(dates, { dates: "mdy" })).d, ["2021-01-02", "2021-01-03"]);

  const numbers = "t;x\n1;1.234\n2;2.345";
  await assert.rejects(read(numbers), { code: "ambiguous-decimal", message: /1\.234 on line 2/ });
  assert.deepEqual((await read(numbers, { decimal: "," })).x, [1234, 2345]);
});

/** An xlsx file, from the XML of the rows of each sheet. */
function workbook(...sheets) {
  const each = (write) => sheets.map((_, at) => write(at + 1)).join("");
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${each((n) => `<sheet name="S${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": each(
      (n) => `<Relationship Id="r${n}" Target="worksheets/sheet${n}.xml"/>`,
    ),
    "xl/sharedStrings.xml":
      "<sst><si><t>when</t></si><si><r><t>S </t></r><r><t>&amp; I</t></r></si></sst>",
    "xl/styles.xml":
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      sheets.map((rows, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<sheetData>${rows}</sheetData>`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
  );
}

test("a workbook gives its first table, with dates by their style", async () => {
  const file = workbook(
    '<row r="1"><c r="A1" t="inlineStr"><is><t>Notes</t></is></c></row>',
    `<row r="1"><c r="A1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c></row>
     <row r="2"><c r="A2" s="1"><v>44330</v></c><c r="C2"><f>B9</f><v>1.234</v></c></row>
     <row r="3"><c r="A3" s="1"><v>44331.5</v></c><c r="C3" t="e"><v>#DIV/0!</v></c></row>`,
  );
  const table = await readTable(file);
  assert.deepEqual([table.sheet, table.sheets], ["S2", ["S1", "S2"]]);
  assert.deepEqual(columnsOf(table), { when: DAYS, "S & I": [1.234, null] });
  await assert.rejects(read(file, { sheet: "S3" }), { code: "unknown-sheet" });
  await assert.rejects(read(file.subarray(0, 200)), { code: "damaged-workbook" });
});

test("a merged region belongs to each of its rows, and a formula with no value is reported", async () => {
  const word = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const file = workbook(
    `<row>${word("city")}${word("x")}</row><row>${word("Malang")}<c><v>1</v></c></row><row><c r="B3"><v>2</v></c></row>
     <row>${word("Blitar")}<c><f>B3+1</f><v></v></c></row><row>${word("Kediri")}<c><v>4</v></c></row><mergeCell ref="A2:A3"/>`,
  );
  assert.deepEqual((await read(file, { filter: { city: "Malang" } })).x, [1, 2]);
  assert.ok((await codes(file)).includes("uncalculated-formulas"));
});

test("a file above the limit is refused, packed or not", async () => {
  const size = 65 * 2 ** 20;
  for (const file of [new Uint8Array(size), workbook(" ".repeat(size))]) {
    await assert.rejects(read(file), { code: "file-too-large" });
  }
});

const MS_PER_DAY = 864e5;
const INDONESIAN_MONTHS = "Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des".split(" ");

const twoDigits = (n) => String(n).padStart(2, "0");
const DATE_STYLES = [
  (y, m, d) => `${y}-${twoDigits(m)}-${twoDigits(d)}`,
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${m}/${d}/${twoDigits(y % 100)}`,
  (y, m, d) => `${twoDigits(d)}.${twoDigits(m)}.${y} 08:15`,
  (y, m, d) => `${d}-${INDONESIAN_MONTHS[m - 1]}-${y}`,
];

const cellValue = fc.oneof(
  fc.nat(2_000_000),
  fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1000),
);

/** A table of consecutive days with two values each, and a way to save it. */
const saved = fc.record({
  rows: fc.array(fc.tuple(cellValue, cellValue), { minLength: 3, maxLength: 40, size: "max" }),
  firstDay: fc.integer({ min: 18_000, max: 20_000 }),
  writeDate: fc.constantFrom(...DATE_STYLES),
  locale: fc.constantFrom("en", "id"),
  useGrouping: fc.boolean(),
  separator: fc.constantFrom(",", ";", "\t", "|"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  title: fc.constantFrom([], ["Daily report"], ["# a comment", ""]),
  encoding: fc.constantFrom("utf8", "utf16le"),
});

function trueColumns({ rows, firstDay }) {
  return {
    date: rows.map((_, row) => new Date((firstDay + row) * MS_PER_DAY).toJSON().slice(0, 10)),
    a: rows.map(([a]) => a),
    b: rows.map(([, b]) => b),
  };
}

function savedFile(sample) {
  const { rows, writeDate, locale, useGrouping, separator, lineEnd, title, encoding } = sample;
  const { date } = trueColumns(sample);
  const body = rows.map((values, row) => [
    writeDate(...date[row].split("-").map(Number)),
    ...values.map((value) => value.toLocaleString(locale, { useGrouping })),
  ]);

  const quoted = (cell) => (cell.includes(separator) ? `"${cell}"` : cell);
  const lines = [["date", "a", "b"], ...body].map((cells) => cells.map(quoted).join(separator));
  return Buffer.from([...title, ...lines].join(lineEnd), encoding);
}

test("a table reads back however it was saved, or else the reader says that it is unsure", async () => {
  let right = 0;
  let sure = 0;
  const readsBack = async (sample) => {
    let table;
    try {
      table = await readTable(savedFile(sample));
    } catch (error) {
      assert.match(error.code, /^ambiguous/);
      return;
    }

    const want = trueColumns(sample);
    if (isDeepStrictEqual(columnsOf(table), want)) right++;
    if (table.warnings.some(({ code }) => code.startsWith("guessed"))) return;
    assert.deepEqual(columnsOf(table), want);
    sure++;
  };
  await fc.assert(fc.asyncProperty(saved, readsBack), { seed: 5, numRuns: 1000 });
  assert.ok(sure > 750, `only ${sure} of 1000 were read without doubt`);
  assert.ok(right > 850, `only ${right} of 1000 were read rightly with no option`);
});

test("any bytes give a table of equal columns or a WabahError", async () => {
  const pieces = [
    ...',;\t\n\r"#.-/: %é',
    "1",
    "23",
    "2021",
    "Mei",
    "NA",
    "e9",
    "total",
    "sep=",
    "PK\u0003",
  ];
  const text = fc
    .array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" })
    .map((parts) => bytes(parts.join("")));
  const isHandled = (file) =>
    readTable(file).then(
      ({ columns }) => new Set(columns.map(({ values }) => values.length)).size === 1,
      (error) => error instanceof WabahError,
    );
  await fc.assert(fc.asyncProperty(fc.oneof(text, text, fc.uint8Array()), isHandled), {
    seed: 5,
    numRuns: 20_000,
  });
});
