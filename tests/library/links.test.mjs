// A link gives back the state that it was written from, or an error. See docs/links.md.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { readModels } from "../../scripts/built-in-models.mjs";
import { loadSource } from "../support/source.mjs";

const { readLink, writeLink, METHODS, VIEWS } = await loadSource(
  "state/link.ts",
  "state/state.ts",
  "shared/settings.ts",
);

const words = fc.string({ unit: "grapheme" });
// Adding zero turns −0, which a link does not keep, into 0.
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const name = fc.constantFrom("tau", "I(0)", "mu_S", "S1(0)", "βw", "constructor", "C[0-4,65+]");
const interventions = fc.array(fc.tuple(number, name, number), { maxLength: 3 });
const source = fc.oneof(
  fc.record({ model: fc.constantFrom("sir", "seir-surabaya") }),
  fc.record({ text: words }),
);
const settings = fc.record(
  {
    set: fc.array(fc.tuple(name, number)).map((entries) => new Map(entries)),
    scenario: words,
    method: fc.constantFrom(...METHODS),
    step: number,
    until: number,
    log: fc.boolean(),
    rt: fc.boolean(),
    hide: fc.array(name),
    groups: fc.array(fc.tuple(words, words), { maxLength: 2 }),
    split: fc.array(name, { maxLength: 2 }),
    at: interventions,
    kept: fc.array(fc.tuple(words, words, fc.array(fc.tuple(name, number)), interventions), {
      maxLength: 3,
    }),
    lists: fc.array(fc.tuple(name, fc.array(number)), { maxLength: 2 }),
    answer: words,
    view: fc.constantFrom(...VIEWS),
    lang: fc.constantFrom("en", "id"),
    ui: fc.constantFrom("full", "controls", "chart"),
  },
  { requiredKeys: ["set"] },
);
const states = fc.tuple(source, settings).map(([a, b]) => ({ ...a, ...b }));

test("every state comes back from its link, after a browser has had it", () => {
  const comesBack = (state) => {
    const { hash } = new URL(writeLink(state), "http://localhost/");
    assert.deepEqual(readLink(hash).value, state);
  };
  fc.assert(fc.property(states, comesBack), { seed: 1, numRuns: 500 });
});

test("a link cut short anywhere says so", () => {
  const isNoticed = (state) => {
    const link = writeLink(state);
    for (let length = 2; length < link.length; length++) {
      assert.equal(readLink(link.slice(0, length)).error?.code, "link-cut");
    }
  };
  fc.assert(fc.property(states, isNoticed), { seed: 1, numRuns: 50 });
});

test("a damaged model never opens as another", () => {
  const { text } = readModels()[0];
  const link = writeLink({ text, set: new Map() });
  for (let at = link.indexOf("text=") + 5; at < link.indexOf("&end"); at++) {
    const wrongLetter = link[at] === "A" ? "B" : "A";
    const { value, error } = readLink(link.slice(0, at) + wrongLetter + link.slice(at + 1));
    assert.ok(value ? value.text === text : error.code.startsWith("link-"));
  }
});

test("a link can be written by hand", () => {
  const { value } = readLink(
    "#model=sveir-vaccine&scenario=No%20vaccine&set.τ=0.95&set.beta=1/4&set.I(0)=0,5&lang=id&ui=chart",
  );
  const set = new Map([
    ["tau", 0.95],
    ["beta", 0.25],
    ["I(0)", 0.5],
  ]);
  assert.deepEqual(value, {
    model: "sveir-vaccine",
    scenario: "No vaccine",
    set,
    lang: "id",
    ui: "chart",
  });
});

test("no part of a link is passed over", () => {
  const bomb = deflateSync(Buffer.alloc(2e8, " ")).toString("base64url");
  const cases = {
    "#model=seir-sura": "link-unknown-model",
    "#model=sir&metod=rk4": "link-unknown-key",
    "#model=sir&__proto__=1": "link-unknown-key",
    "#model=sir&set.beta=1,000": "link-bad-value",
    "#model=sir&set.beta=": "link-bad-value",
    "#model=sir&scenario=%E0%A4": "link-bad-value",
    "#model=sir&set.beta=1&set.β=2": "link-repeats",
    "#v=2&model=sir&end=1": "link-newer",
    [`#text=1.${bomb}`]: "link-too-large",
  };
  for (const [link, code] of Object.entries(cases)) {
    assert.equal(readLink(link).error?.code, code, link.slice(0, 40));
  }
});

test("no fragment traps the module", () => {
  const key = fc.constantFrom("text=1.", "set.", "set.a=", "hide=", "step=", "model=", "");
  const value = fc.oneof(fc.string({ unit: "binary" }), fc.base64String());
  const fragments = fc.array(fc.tuple(key, value).map((pair) => pair.join("")));
  const survives = (parts) =>
    assert.notEqual(readLink(`#${parts.join("&")}`).error?.code, "internal");
  fc.assert(fc.property(fragments, survives), { seed: 1, numRuns: 2000 });
});

test("each built-in model, once edited, travels in under 2,000 characters", () => {
  for (const { text } of readModels()) assert.ok(writeLink({ text, set: new Map() }).length < 1900);
});
