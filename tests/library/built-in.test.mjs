import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readModels } from "../../scripts/built-in-models.mjs";
import { fit, r0, simulate, stability } from "../support/library.mjs";

function computed(text, example, { call, options, path }) {
  let result;
  try {
    result = { r0, simulate, stability, fit }[call](text, call === "fit" ? example : options);
  } catch (error) {
    result = { error };
  }
  return path.split(".").reduce((part, key) => part[key], result);
}

const gaps = (text) => text.match(/\{\d+\}/g)?.sort();
const released = JSON.parse(readFileSync("tests/library/built-in-digests.json", "utf8"));

for (const { id, text, notes, indonesian, data, free } of readModels()) {
  const example = data && {
    t: data.t,
    observed: Object.fromEntries(data.series.map(({ formula, values }) => [formula, values])),
    free,
  };
  test(`${id}: every note holds, to the digits that it prints`, () => {
    for (const note of notes) {
      assert.deepEqual(gaps(note.id), gaps(note.en));
      assert.ok(note.claims.length > 0);
      for (const claim of note.claims) {
        const got = computed(text, example, claim);
        const decimals = claim.value.split(".")[1]?.length ?? 0;
        assert.equal(
          typeof got === "number" ? (got / (claim.unit ?? 1)).toFixed(decimals) : got,
          claim.value,
          note.en,
        );
      }
    }
  });

  test(`${id}: every label has its Indonesian`, () => {
    const labels = [...text.matchAll(/^title: (.*)|"(.*?)"/gm)].map(
      ([, title, label]) => title ?? label,
    );
    assert.deepEqual(Object.keys(indonesian).sort(), [...new Set(labels)].sort());
  });

  // Links name a built-in model by its id alone. To change one, add a model under a new id.
  test(`${id}: its text is as it was released`, () => {
    assert.equal(createHash("sha256").update(text).digest("hex").slice(0, 16), released[id]);
  });
}

test("no released model has gone", () => {
  assert.deepEqual(
    readModels()
      .map(({ id }) => id)
      .sort(),
    Object.keys(released).sort(),
  );
});
