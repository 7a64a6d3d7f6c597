// The check against one `let` that does the work of several.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pairedBindings } from "../../scripts/rust/paired-bindings.mjs";

const linesOf = (statement) => pairedBindings(`fn f() {\n${statement}\n}`);

test("a tuple or an array that is built only to be taken apart is found", () => {
  for (const statement of [
    "let (a, b) = (x, y);",
    "let (mut a, b): (f64, Vec<u8>) = (\nf(x, 1),\ny,\n);",
    "let [a, b] = [x, y];",
    "run(|| { let (a, b) = (x, y); });",
  ]) {
    assert.deepEqual(linesOf(statement), [2], statement);
  }
});

test("other patterns, comments and strings pass", () => {
  for (const statement of [
    "let (a, b) = split(x, y);",
    "let (a, b) = (x + y).sin_cos();",
    "let [a, b] = [x, y].map(f);",
    "let [a, b] = [0.0; 2];",
    "let pair = (x, y);",
    "let (Some(a), Some(b)) = (x, y) else { return };",
    "if let (Some(a), 0) = (x, y) {}",
    "// let (a, b) = (x, y);",
    'let text = "let (a, b) = (x, y);";',
  ]) {
    assert.deepEqual(linesOf(statement), [], statement);
  }
});
