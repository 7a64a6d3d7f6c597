// The built-in models: the numbers in their notes, their translations, and their released texts.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readModels } from "../../scripts/built-in-models.mjs";
import {
  bifurcation,
  fit,
  observationsOf,
  r0,
  simulate,
  stability,
  valueAt,
} from "../support/library.mjs";

const CALLS = { r0, simulate, stability, bifurcation, fit };
const RELEASED_DIGESTS = JSON.parse(readFileSync("tests/library/built-in-digests.json", "utf8"));

/** The value that a note's claim is about. It may be part of an error. */
function computed({ text, data, free }, { call, options, path }) {
  const given = call === "fit" ? { ...observationsOf(data), free } : options;
  try {
    return valueAt(CALLS[call](text, given), path);
  } catch (error) {
    return valueAt({ error }, path);
  }
}

/** A value in the claim's unit, and with as many decimals as the claim has. */
function printedLike(claim, value) {
  if (typeof value !== "number") return value;
  const decimals = claim.value.split(".")[1]?.length ?? 0;
  return (value / (claim.unit ?? 1)).toFixed(decimals);
}

const placeholders = (text) => text.match(/\{\d+\}/g)?.sort();

for (const model of readModels()) {
  const { id, text, notes, indonesian } = model;

  test(`${id}: every note holds, to the digits that it prints`, () => {
    for (const note of notes) {
      assert.deepEqual(placeholders(note.id), placeholders(note.en));
      assert.ok(note.claims.length > 0);
      for (const claim of note.claims) {
        assert.equal(printedLike(claim, computed(model, claim)), claim.value, note.en);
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
    const digest = createHash("sha256").update(text).digest("hex");
    assert.equal(digest.slice(0, 16), RELEASED_DIGESTS[id]);
  });
}

test("no released model has gone", () => {
  const ids = readModels().map(({ id }) => id);
  assert.deepEqual(ids.sort(), Object.keys(RELEASED_DIGESTS).sort());
});
