// Which source scripts/install-tool takes a tool from. curl, micromamba and cargo are replaced by
// scripts, so nothing reaches the network.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";

const VERSION = "1.2.3";

/** Each gives a copy of a file in $SOURCES, and fails if there is none. */
const CLIENTS = {
  curl: `while [ "$1" != --output ]; do shift; done
    case $3 in *.tar.gz) cp "$SOURCES/archive" "$2" ;; *) cp "$SOURCES/checksum" "$2" ;; esac`,
  micromamba: `while [ "$1" != --prefix ]; do shift; done
    mkdir -p "$2/bin" && cp "$SOURCES/conda/$TOOL" "$2/bin"`,
  cargo: `while [ "$1" != --root ]; do shift; done
    cp "$SOURCES/cargo/$TOOL" "$2/bin"`,
};

function writeScript(path, body) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

/** Packs a release whose tool has this body. Its checksum file is as sha256sum writes one. */
function publish(folder, tool, body) {
  writeScript(join(folder, "release", tool), body);
  execFileSync("tar", ["-czf", "archive", "release"], { cwd: folder });

  const archive = readFileSync(join(folder, "archive"));
  const digest = createHash("sha256").update(archive).digest("hex");
  writeFileSync(join(folder, "checksum"), `${digest}  release.tar.gz\n`);
}

/** The source that the tool came from, or `undefined`, once `spoil` has changed the sources. */
function sourceOf(t, tool, spoil = () => {}) {
  const folder = mkdtempSync(join(tmpdir(), "wabah-"));
  t.after(() => rmSync(folder, { recursive: true }));

  for (const [name, body] of Object.entries(CLIENTS)) {
    writeScript(join(folder, "clients", name), body);
  }
  for (const source of ["conda", "cargo"]) {
    writeScript(join(folder, source, tool), `echo ${tool} ${VERSION} ${source}`);
  }
  publish(folder, tool, `echo ${tool} ${VERSION} makers`);
  spoil(folder);

  const PATH = join(folder, "clients") + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, SOURCES: folder, TOOL: tool };
  const tools = join(folder, "tools");
  const { status } = spawnSync("bash", ["scripts/install-tool", tool, VERSION, tools], { env });
  if (status !== 0) return undefined;

  const printed = execFileSync(join(tools, "bin", tool), { encoding: "utf8" });
  return printed.trim().split(" ").at(-1);
}

/** Takes some sources away. */
function without(...names) {
  return (folder) => {
    for (const name of names) rmSync(join(folder, name), { recursive: true });
  };
}

test("the makers' binary comes first", (t) => {
  assert.equal(sourceOf(t, "trunk"), "makers");
  assert.equal(sourceOf(t, "wasm-bindgen"), "makers");
});

test("conda-forge's comes next, and compiling last", (t) => {
  assert.equal(sourceOf(t, "trunk", without("archive")), "conda");
  assert.equal(sourceOf(t, "trunk", without("archive", "conda")), "cargo");
  assert.equal(sourceOf(t, "wasm-bindgen", without("archive")), "cargo");
});

test("a download is not used without a checksum, or with a wrong one", (t) => {
  const wrongChecksum = (folder) => writeFileSync(join(folder, "checksum"), "0".repeat(64));
  assert.equal(sourceOf(t, "trunk", without("checksum")), "conda");
  assert.equal(sourceOf(t, "trunk", wrongChecksum), "conda");
});

test("a binary that does not run is replaced", (t) => {
  const failingBinary = (folder) => publish(folder, "trunk", "exit 1");
  assert.equal(sourceOf(t, "trunk", failingBinary), "conda");
});

test("it fails if no source has the tool", (t) => {
  assert.equal(sourceOf(t, "trunk", without("archive", "conda", "cargo")), undefined);
});
