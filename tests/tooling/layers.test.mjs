// The layer check, on small crates with the layers `low` and `high`.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { layerFaults } from "../../scripts/rust/layers.mjs";

const SOUND_CRATE = {
  "lib.rs": "mod high; mod low; pub use high::High; pub use low::Low;",
  "low/mod.rs": "mod a; mod b; pub use a::A; pub use b::B; pub struct Low;",
  "low/a.rs": "pub struct A;",
  "low/b.rs": "pub struct B;",
  "high/mod.rs": "pub struct High; pub fn run() {}",
};

/** The first line of each fault of the sound crate, once some of its files are replaced. */
function faultsWith(changes) {
  const folder = mkdtempSync(join(tmpdir(), "wabah-"));
  try {
    for (const [name, source] of Object.entries({ ...SOUND_CRATE, ...changes })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), source);
    }
    const faults = layerFaults(join(folder, "lib.rs"), ["low", "high"]);
    return faults.map((fault) => fault.split("\n")[0].replace(folder, "src"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const UPWARD_USES = {
  "a plain import": "use crate::high::High;",
  "an import of the module": "use crate::high;",
  "a relative import": "use super::super::high::High;",
  "a grouped import": "use crate::{low::B, high::{self as up, run}};",
  "a glob": "use crate::high::*;",
  "a re-export in lib.rs": "use crate::High;",
  "a re-export of its own": "pub use crate::high::High;",
  "an inline path": "fn f() { crate::high::run(); }",
  "an import in a function": "fn f() { use crate::high::run; }",
  "a path after a range's dots": "fn f() { 0..crate::high::run(); }",
  "a path in a macro": "macro_rules! m { () => { $crate::high::run() }; }",
  "a path in an attribute": '#[serde(with = "crate::high::run")] struct C;',
  "an item that a macro defines": "use crate::high::Generated;",
  "an inline module": "mod inner { use crate::High; }",
  "code after a test": "#[cfg(test)] mod tests {} use crate::High;",
  "code after awkward literals": `const C: (char, &'static str) = ('"', r#"{"//"#); use crate::High;`,
};

for (const [name, source] of Object.entries(UPWARD_USES)) {
  test(`a higher layer is found in ${name}`, () => {
    const [fault, ...others] = faultsWith({ "low/a.rs": `pub struct A;\n${source}` });
    assert.match(fault, /^src\/low\/a\.rs:2: low uses the higher layer high/);
    assert.deepEqual(others, []);
  });
}

const HARMLESS = {
  "a test module": "#[cfg(test)] mod tests { use crate::High; }",
  "a test's file": "#[cfg(test)] mod tests;",
  "a test's import": "#[cfg(test)] use crate::{High, high::run};",
  comments: "/// [`crate::High`]\n/* /* */ crate::High */",
  "a string": 'const S: &str = "use crate::High;";',
  "its own layer, through lib.rs": "use crate::Low;",
  "a visibility": "pub(in crate::low) fn f() {}",
  "another crate's module of the same name": "use other::high::High;",
};

for (const [name, source] of Object.entries(HARMLESS)) {
  test(`no fault is found in ${name}`, () => {
    assert.deepEqual(faultsWith({ "low/a.rs": `pub struct A;\n${source}` }), []);
  });
}

test("a higher layer may use a lower one, and implement its own traits for its types", () => {
  const high = "use crate::low::{A, Low}; pub struct High(A); trait T {} impl T for Low {}";
  assert.deepEqual(faultsWith({ "high/mod.rs": high }), []);
});

test("a layer may not add methods to another's type", () => {
  const high = "use crate::Low; pub struct High; impl<F: Fn() -> u8> Low<F> {}";
  assert.deepEqual(faultsWith({ "high/mod.rs": high }), [
    "src/high/mod.rs:1: adds methods to Low, a type of low",
  ]);
});

test("a top-level module must be a layer", () => {
  const faults = faultsWith({ "lib.rs": "mod high; mod low; mod util;", "util.rs": "" });
  assert.deepEqual(faults, ["src/util.rs: util is in no layer"]);
});

test("siblings may not use each other, even through their parent's re-exports", () => {
  const a = "use super::B; pub struct A(B);";
  assert.deepEqual(faultsWith({ "low/a.rs": a }), []);

  for (const b of ["use crate::low::A; pub struct B;", "use super::*; pub struct B(A);"]) {
    assert.deepEqual(faultsWith({ "low/a.rs": a, "low/b.rs": b }), ["src/low: a cycle of b, a"]);
  }
});

test("a cycle of three is found deep in the tree, where a folder counts as one module", () => {
  const faults = faultsWith({
    "low/a.rs": "pub struct A; mod x; mod y; mod z;",
    "low/a/x.rs": "use super::y::first::Y; pub struct X;",
    "low/a/y/mod.rs": "pub mod first; mod second;",
    "low/a/y/first.rs": "pub struct Y;",
    "low/a/y/second.rs": "use crate::low::a::z::Z;",
    "low/a/z.rs": "pub struct Z(super::x::X);",
  });
  assert.deepEqual(faults, ["src/low/a: a cycle of z, x, y"]);
});

test("a child may use its parent's items only if the parent's code does not use the child", () => {
  const child = { "low/a.rs": "use super::Low; pub struct A(Low);" };
  assert.deepEqual(faultsWith(child), []);

  const parent = { "low/mod.rs": "mod a; pub use a::A; pub struct Low; fn f(a: A) {}" };
  assert.deepEqual(faultsWith({ ...child, ...parent }), ["src/low: a cycle of a, mod.rs"]);
});

test("a function that is re-exported under its module's name is followed", () => {
  const faults = faultsWith({
    "low/mod.rs": "mod a; pub use a::a; pub struct Low; fn f() { a(); }",
    "low/a.rs": "pub fn a() -> super::Low {}",
  });
  assert.deepEqual(faults, ["src/low: a cycle of a, mod.rs"]);
});
