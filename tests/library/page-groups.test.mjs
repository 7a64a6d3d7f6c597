// What the page and the report draw of a model with groups or events, with no browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSource } from "../support/source.mjs";

const page = await loadSource(
  "groups/family-values.ts",
  "i18n/locale.ts",
  "report/charts/event-rules.ts",
  "report/charts/palette.ts",
  "report/events.ts",
  "report/groups/charted.ts",
  "report/groups/peak.ts",
  "shared/brief-names.ts",
  "shared/request.ts",
  "state/link.ts",
);
const { bindings } = page;
const ENGLISH = page.localeOf("en", {});

const solved = (text) => ({
  description: bindings.describe(text, {}),
  run: bindings.trace(text, {}),
});
const namesOf = ({ description }) => description.compartments.map(({ name }) => name);

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

const AGES = readFileSync("models/seir-ages.epi", "utf8");
const STILL = `groups a: young, old
groups r: port, hill, town
dX[a, r]/dt = 0
dY[r]/dt = 0
dZ/dt = 0
X[a, r](0) = [[1, 2, 4], [8, 16, 32]]
Y[r](0) = [100, 200, 400]
Z(0) = 7`;

function finalValues(text, settings) {
  const { drawn } = page.charted(solved(text), settings);
  return Object.fromEntries(namesOf(drawn).map((name) => [name, drawn.run.final[name]]));
}

test("a total peaks where SciPy finds it, and not at its members' peaks", () => {
  const { drawn } = page.charted(solved(AGES), {});
  assert.deepEqual(namesOf(drawn), ["S", "E", "I", "R"]);
  // DOP853 at a tolerance of 1e-11, to the digits that the page prints and one more.
  assertNear(drawn.run.peak.I, 7542.584, 0.05);
  assertNear(drawn.run.peakTime.I, 97.7429, 0.005);
});

test("a peak is refined between the rows of a smooth curve, and left at a kink or a jump", () => {
  const times = [0, 1, 2, 2.5, 4, 5, 6];
  const peakOf = (curve) => page.peakOf(times, times.map(curve));

  const smooth = peakOf((t) => 3 - (t - 2.8) ** 2);
  assertNear(smooth.time, 2.8, 1e-12);
  assertNear(smooth.height, 3, 1e-12);
  assert.deepEqual(
    peakOf((t) => Math.min(t, 10 - 3 * t)),
    { time: 2.5, height: 2.5 },
  );
  assert.deepEqual(peakOf(Math.sqrt), { time: 6, height: Math.sqrt(6) });
  assert.deepEqual(page.peakOf([0, 1, 2, 2, 3, 4], [0, 3, 4, 1, 2, 3]), { time: 2, height: 4 });
});

test("a choice of groups fixes one index and sums over the others", () => {
  assert.deepEqual(finalValues(STILL, {}), { X: 63, Y: 700, Z: 7 });
  assert.deepEqual(finalValues(STILL, { groups: [["r", "hill"]] }), {
    "X[·, hill]": 18,
    "Y[hill]": 200,
    Z: 7,
  });
  assert.deepEqual(finalValues(STILL, { split: ["X"] }), { "X[young, ·]": 7, "X[old, ·]": 56 });
  assert.deepEqual(finalValues(STILL, { split: ["X", "r"], groups: [["a", "old"]] }), {
    "X[old, port]": 8,
    "X[old, hill]": 16,
    "X[old, town]": 32,
  });
});

test("the formula of a total is one that a fit reads as the same sum", () => {
  for (const settings of [{}, { groups: [["r", "hill"]] }]) {
    const { drawn } = page.charted(solved(STILL), settings);
    const [{ formula, name }] = drawn.description.compartments;
    const { fitted } = bindings.fit(STILL, {
      t: [0, 1],
      observed: { [formula]: [0, 0] },
      free: [],
    });
    assert.equal(fitted[formula][1], drawn.run.final[name], formula);
  }
});

test("a family has one colour, as a total and in every member", () => {
  const solution = solved(AGES);
  const totals = page.charted(solution, {}).drawn.description.compartments;
  assert.equal(new Set(totals.map(({ colour }) => colour)).size, 4);
  for (const { name, colour } of page.styled(solution.description.compartments)) {
    assert.equal(colour, totals.find(({ members }) => members.includes(name)).colour, name);
  }
});

test("of many groups sixteen are drawn, and the chart says which", () => {
  const numbered = page.charted(solved("groups k: 1 to 61\ndX[k]/dt = 0\nX[k](0) = 1"), {
    split: ["X"],
  });
  const everyFourth = Array.from({ length: 16 }, (_, k) => `X[${4 * k + 1}]`);
  assert.deepEqual(namesOf(numbered.drawn), everyFourth);
  assert.equal(namesOf(numbered.listed).length, 61);
  assert.match(numbered.remark(ENGLISH), /16 of the 61 groups/);

  const towns = Array.from({ length: 20 }, (_, k) => `town${k}`);
  const text = `groups r: ${towns.join(", ")}\ndX[r]/dt = 0\nX[r](0) = [${[...towns.keys()].join(", ")}]`;
  const named = page.charted(solved(text), { split: ["X"] });
  assert.deepEqual(
    namesOf(named.drawn),
    towns.slice(4).map((town) => `X[${town}]`),
  );
});

test("scaling a family keeps the proportion of a member that was set on its own", () => {
  const members = [
    { key: "a", base: 3, value: 3 },
    { key: "b", base: 0, value: 5 },
    { key: "c", base: 4, value: 4 },
  ];
  assert.equal(page.factorOf(members), 1);
  assert.deepEqual(Object.fromEntries(page.scaledTo(members, 0.5)), { a: 1.5, b: 2.5, c: 2 });

  const atZero = members.map((member) => ({ ...member, value: 0 }));
  assert.deepEqual(Object.fromEntries(page.scaledTo(atZero, 2)), { a: 6, b: 0, c: 8 });
});

test("a link written by hand names members in any spelling", () => {
  const { value } = page.readLink(
    "#set.β[0-19,%2060+]=2&sliders=β[0-19,60+],q&at=5:beta[60+,60+]:1&groups=a:60+&split=I:a",
  );
  assert.deepEqual([...value.set], [["beta[0-19,60+]", 2]]);
  assert.deepEqual(value.sliders, ["beta[0-19,60+]", "q"]);
  assert.deepEqual(value.at, [[5, "beta[60+,60+]", 1]]);
  assert.deepEqual(value.groups, [["a", "60+"]]);
  assert.deepEqual(page.readLink(page.writeLink(value)).value, value);
});

test("an intervention may set a member, and its name can bring in nothing else", () => {
  const requestFor = (name) => page.requestOf(AGES, { set: new Map(), at: [[30, name, 3]] });
  const [event] = bindings.trace(...requestFor("C[0-19,60+]")).events;
  assert.deepEqual([event.time, event.values], [30, { "C[0-19, 60+]": 3 }]);

  for (const name of ["C[a]\nq = 1", "C[a; q = 1]", "q[a] = 1, C[a]"]) {
    assert.match(requestFor(name)[0].slice(AGES.length), /^\nat 30: \w+ = 3$/);
  }
});

const pulses = (period) => `time: 0 to 100 days
dx/dt = -k x
k = 0.1; x(0) = 1
at 50.1: k = 0.2
every ${period}: x = x + 1`;

test("a few events are lines, and many are ticks that stay apart", () => {
  assert.deepEqual(page.eventRules(solved(pulses(40))), [{ x: 40 }, { x: 50.1 }, { x: 80 }]);

  const [line, ...ticks] = page.eventRules(solved(pulses(1 / 16)));
  assert.deepEqual(line, { x: 50.1 });
  assert.ok(ticks.length > 150 && ticks.length <= 200, `${ticks.length}`);
  assert.ok(ticks.every(({ tick }) => tick > 0));
});

test("the table of events tells the model's own from an intervention", () => {
  const text = "time: 0 to 10\ndx/dt = k\nk = 1; x(0) = 0\nwhen x > 3: k = 2\nat 5: k = 0";
  const [withIntervention] = page.requestOf(text, { set: new Map(), at: [[7, "k", 4]] });
  const { description, run } = solved(withIntervention);
  const { rows } = page.eventTable(ENGLISH, { description, text }, run.events);
  assert.deepEqual(
    rows.map(([time, ...words]) => [Number(time.toFixed(6)), ...words]),
    [
      [3, "when x > 3", "k = 2"],
      [5, "A set time, line 5", "k = 0"],
      [7, "An intervention", "k = 4"],
    ],
  );
});

test("a list names a whole family or slice once, and anything else by its members", () => {
  const model = bindings.describe(STILL, {});
  const brief = (...names) => page.briefSymbols(model, names);
  assert.deepEqual(brief("Y[port]", "Y[hill]", "Y[town]", "Z"), ["Y[·]", "Z"]);
  assert.deepEqual(brief("X[young, hill]", "X[old, hill]"), ["X[·, hill]"]);
  assert.deepEqual(brief("Y[port]", "Y[town]"), ["Y[port]", "Y[town]"]);
});
