// Downloads the report from the page, and compiles it with pdflatex.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { linkTo, saved, startSite } from "../support/site.mjs";
import { WRITTEN_MODELS } from "../support/written-models.mjs";

/** A student's model, with names spelt out and decimal commas. */
const TYPED_MODEL = `title: My model
dS/dt = Lambda - beta S I - mu S
dI/dt = beta S I - (mu + γ) I
S(0) = 0,99
I(0) = 0,01
Lambda = 0,1
beta = 0,6
mu = 0,1
γ = 0,1
# mine`;

const INDONESIAN_REPORTS = {
  scenarios: "#model=sveir-vaccine&compare=scenarios",
  "hostile labels": linkTo(readFileSync("tests/support/awkward.epi", "utf8")),
  "groups and stages": linkTo(WRITTEN_MODELS.stagesByAge),
  conditions: linkTo(WRITTEN_MODELS.terms),
};

const site = await startSite();
after(site.stop);

/** The log of pdflatex, which throws if the file does not compile. */
function compile(t, bytes) {
  const cwd = mkdtempSync(join(tmpdir(), "wabah-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "report.tex"), bytes);

  const args = ["-halt-on-error", "-no-shell-escape", "report.tex"];
  return execFileSync("pdflatex", args, { cwd, encoding: "utf8", input: "" });
}

test("the report of a typed model compiles", async (t) => {
  const page = await site.open(t, `${linkTo(TYPED_MODEL)}&view=report`);
  const { bytes } = await saved(page, page.getByRole("button", { name: "Download LaTeX" }));

  assert.match(compile(t, bytes), /Output written on report\.pdf/);
});

for (const [name, link] of Object.entries(INDONESIAN_REPORTS)) {
  test(`the report in Indonesian, with ${name}, fits its pages and lacks no character`, async (t) => {
    const page = await site.open(t, `${link}&view=report&lang=id`);
    const { bytes } = await saved(page, page.getByRole("button", { name: "Unduh LaTeX" }));

    assert.doesNotMatch(compile(t, bytes), /Overfull \\hbox \(\d\d|Missing character/);
  });
}
