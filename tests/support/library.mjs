import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import init from "../../dist/lib/wabah.js";

await init();

export * from "../../dist/lib/wabah.js";

export const shared = (name) => readFileSync(`tests/conformance/models/${name}.epi`, "utf8");

export function close(got, want, relative = 1e-9) {
  assert.ok(
    Math.abs(got - want) <= relative * Math.abs(want),
    `${got} is not within ${relative} of ${want}`,
  );
}
