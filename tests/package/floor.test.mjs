// The check that the built files need nothing that the oldest browsers lack.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import binaryen from "binaryen";
import { build } from "../../scripts/floor/build.mjs";
import { checkFloor } from "../../scripts/floor/check.mjs";
import { isPortable } from "../../scripts/floor/wasm.mjs";

test("the check names each kind of thing that the oldest browsers lack", () => {
  const cases = [
    [
      "a.js",
      "list.toSorted()",
      /toSorted\(\) is missing from chrome 96, firefox 100, safari 15\.1/,
    ],
    ["a.js", "({ at: list?.at(-1) })", /\.at\(\) is missing from safari 15\.1/],
    ["a.js", "Object.groupBy(list, key)", /Object\.groupBy/],
    ["a.js", "structuredClone(list)", /structuredClone/],
    ["a.js", "AbortSignal.timeout(1)", /AbortSignal\.timeout/],
    ["a.js", "new window.OffscreenCanvas(1, 1)", /OffscreenCanvas/],
    ["a.js", "context.roundRect(0, 0, 1, 1)", /roundRect/],
    ["a.js", "/(?<!a)b/.test(text)", /lookbehind/],
    ["a.js", 'new RegExp("(?<=a)" + rest)', /lookbehind/],
    [
      "a.js",
      'new Worker(address, { type: "module" })',
      /module worker is missing from firefox 100/,
    ],
    ["a.css", "a { translate: 1px }", /translate is missing from chrome 96/],
    ["a.css", "a:has(b) { color: red }", /:has/],
    ["a.css", "a { height: 1dvh }", /dvh/],
    ["a.css", "a { color: color-mix(in srgb, red, blue) }", /color-mix/],
    ["a.css", "a { grid-template-rows: subgrid }", /subgrid/],
    ["a.css", "@layer a { b { color: red } }", /@layer/],
  ];
  for (const [path, code, fault] of cases) assert.throws(() => checkFloor(path, code), fault, code);
});

test("the check passes what they have, and a script's own names", () => {
  assert.doesNotThrow(() =>
    checkFloor("a.js", 'text.replaceAll("a", "b"); new Intl.NumberFormat().format(1)'),
  );
  assert.doesNotThrow(() => checkFloor("a.js", "function structuredClone() {} structuredClone()"));
  assert.doesNotThrow(() =>
    checkFloor("a.css", "a { -webkit-user-select: none; user-select: none; inset: 0 }"),
  );
});

test("a build that needs something newer fails at the line of its source, and writes nothing", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "wabah-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "out.js");
  const stdin = { contents: "console.log(1);\n\nconsole.log(/(?<=a)b/);", sourcefile: "mine.js" };
  await assert.rejects(
    build({ stdin, outfile, bundle: true, minify: true }),
    /mine\.js:3: RegExp lookbehind/,
  );
  assert.equal(existsSync(outfile), false);
});

test("a wasm module may have reference types, but not SIMD", () => {
  const moduleWithParameter = (type) => {
    const module = binaryen.parseText(`(module (func (param ${type})))`);
    module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.ReferenceTypes);
    return module.emitBinary();
  };
  assert.equal(isPortable(moduleWithParameter("externref")), true);
  assert.equal(isPortable(moduleWithParameter("v128")), false);
});
