// The report, built under Node with no browser.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import katex from "katex";
import { readModels } from "../../scripts/built-in-models.mjs";
import { loadSource } from "../support/source.mjs";

const report = await loadSource(
  "i18n/diagnostics-id.ts",
  "i18n/locale.ts",
  "report/analysis/analysis.ts",
  "report/report.ts",
  "report/studies/sensitivity.ts",
  "report/studies/stochastic.ts",
  "report/writers/latex.ts",
  "report/writers/latex-formula.ts",
);
const { bindings } = report;

const localeOf = (language) => report.localeOf(language, report.INDONESIAN_MESSAGES);

function outcomeOf([name, ...args]) {
  try {
    return { value: bindings[name](...args) };
  } catch (error) {
    // A diagnostic is an outcome. Anything else is a fault of the code.
    if (error.code === undefined) throw error;
    return { error };
  }
}

const runJob = (job) => job.finish(job.calls.map(outcomeOf));

function subjectOf(text, settings = {}) {
  return { text, model: bindings.describe(text, {}), settings: { set: new Map(), ...settings } };
}

function reportOn(subject, language) {
  const run = bindings.trace(subject.text, {});
  return report.reportSections(subject, run, localeOf(language), 1).flatMap(runJob);
}

/** The text of each block of one kind, without its formulas. */
function textsOf(blocks, kind) {
  const ofKind = blocks.filter((block) => block.kind === kind);
  return ofKind.map(({ text }) => text.filter((piece) => typeof piece === "string").join(""));
}

const SIR = `time: 0 to 100 days
dS/dt = Λ - β S I - μ S
dI/dt = β S I - (γ + μ) I
dR/dt = γ I - μ R
Λ = 0.1; β = 0.75; γ = 0.2; μ = 0.1
S(0) = 0.99; I(0) = 0.01 "50% {R0} \\input"; R(0) = 0`;

test("a report is built and written as LaTeX in either language, with no page", () => {
  assert.equal(typeof document, "undefined");
  const expected = {
    en: { heading: "The basic reproduction number", value: "2.5" },
    id: { heading: "Bilangan reproduksi dasar", value: "2{,}5" },
  };

  for (const [language, { heading, value }] of Object.entries(expected)) {
    const blocks = reportOn(subjectOf(SIR, { compare: "values" }), language);
    const latex = runJob(report.latexJob("SIR", blocks, language));

    assert.ok(latex.includes(`\\section{${heading}}`));
    assert.ok(
      latex.includes(String.raw`R_{0} = \frac{\Lambda \beta}{\mu (\gamma + \mu)} = ${value}$`),
    );
    assert.ok(latex.includes(String.raw`50\% \{R0\} \textbackslash{}input`));
    assert.match(latex, /\\begin\{tikzpicture\}.*\\end\{document\}\n$/s);
  }
});

/** Every object within a value, and the value itself. */
function* objectsIn(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
  yield value;
  for (const part of Object.values(value)) yield* objectsIn(part);
}

test("in every built-in model's analysis each gap is filled and each formula can be typeset", () => {
  for (const { id, text } of readModels()) {
    for (const language of ["en", "id"]) {
      const blocks = runJob(report.analysisSection(subjectOf(text), localeOf(language)));
      const sentences = ["heading", "paragraph"].flatMap((kind) => textsOf(blocks, kind));
      assert.doesNotMatch(sentences.join("\n"), /\{\w+\}/, id);

      const formulas = blocks
        .flatMap(({ formula, text = [] }) => (formula ? [formula] : text))
        .filter((piece) => typeof piece === "object");
      assert.ok(formulas.length > 10, id);
      for (const formula of formulas) {
        katex.renderToString(report.formulaToLatex(formula, language), { displayMode: true });
      }
    }
  }
});

const derivationOf = (text) => bindings.workedAnalysis(text, {}).derivation;

/** The forms of a number, and names that are words or that LaTeX has no letter for. */
const UNUSUAL_NOTATION = `
dS/dt = rate ж + ε_S Ω1 - 2e-7 S βw I 3^2 - 2 * 3.141592653589793 abs(S - x_long_name) sqrt(I/2)
dI/dt = βw S I exp(-ε_S) - exp(1/rate) I^(1 + Ω1) - min(I, 1e-9, 2 I) - ln(2 + sin(I))^2 I/ж
rate = 2; ж = 1; ε_S = 0.1; Ω1 = 0.5; βw = 3; x_long_name = 1
S(0) = 1; I(0) = 0.1`;

test("the writer of LaTeX agrees with the core's on every formula of many models", () => {
  const files = ["models", "tests/conformance/models", "tests/cases/models"].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".epi"))
      .map((name) => join(folder, name)),
  );
  const texts = [UNUSUAL_NOTATION, ...files.map((file) => readFileSync(file, "utf8"))];

  assert.ok(derivationOf(UNUSUAL_NOTATION).jacobian);

  const kinds = new Set();
  for (const text of texts) {
    for (const object of objectsIn(derivationOf(text))) {
      const { latex, tree, short, shortTree, kind } = object;
      if (latex) assert.equal(report.formulaToLatex(tree, "en"), latex);
      if (short) assert.equal(report.formulaToLatex(shortTree, "en"), short);
      kinds.add(kind);
    }
  }
  for (const kind of ["number", "name", "sum", "product", "fraction", "power", "call"]) {
    assert.ok(kinds.has(kind), `no formula had a ${kind}`);
  }
});

/** A model whose cost calls a function, with as many arguments as the language wants for it. */
function modelCalling(name, argument) {
  const texts = [argument, `${argument}, b`].map(
    (inside) => `dx/dt = -u x
control u in [0, 1]
minimize: u^2 + x ${name}(${inside})
a = 2; b = 3; x(0) = 1`,
  );
  const accepted = texts.find((text) => !outcomeOf(["describe", text, {}]).error);
  assert.ok(accepted, `no model could call ${name}`);
  return accepted;
}

test("the writer of LaTeX agrees with the core's on every function of the language", () => {
  const names = bindings.functionNames();
  assert.ok(names.includes("sqrt"));

  for (const name of names) {
    // A function may be set differently around a fraction.
    for (const argument of ["a", "a/(1 + b)"]) {
      const { tree, latex } = derivationOf(modelCalling(name, argument)).control.running;
      assert.ok(
        [...objectsIn(tree)].some(({ kind }) => kind === "call"),
        name,
      );
      assert.equal(report.formulaToLatex(tree, "en"), latex);
    }
  }
});

test("of two disease-free equilibria, only the one with hosts is the derived one", () => {
  // With logistic births, S rests at 0 or at K.
  const text = `dS/dt = r S (1 - S/K) - β S I
dI/dt = β S I - γ I
r = 1; K = 10; β = 0.3; γ = 1; S(0) = 9; I(0) = 1`;
  const { stability, isDerivedDiseaseFree } = bindings.workedAnalysis(text, {});

  const { equilibria } = stability;
  assert.equal(equilibria.filter(({ kind }) => kind === "disease-free").length, 2);
  const derived = equilibria.filter((_, index) => isDerivedDiseaseFree[index]);
  assert.deepEqual(
    derived.map(({ state }) => Math.round(state.S)),
    [10],
  );
});

test("each result of the comparison of solvers names its method", () => {
  // One step of x' = x from 1 gives the exponential series, as far as the method's order.
  const options = { compartment: "x", step: 1, until: 1 };
  const { methods } = bindings.compareSolvers("x' = x\nx(0) = 1", options);
  const ends = Object.fromEntries(methods.map(({ method, values }) => [method, values.at(-1)]));

  assert.deepEqual(Object.keys(ends), ["euler", "heun", "rk4", "rk5"]);
  for (const [method, sum] of Object.entries({ euler: 2, heun: 5 / 2, rk4: 65 / 24 })) {
    assert.ok(Math.abs(ends[method] - sum) < 1e-12, method);
  }
});

/** The paragraphs of one section on a model, in both languages. */
function paragraphsOn(text, section = report.analysisSection, settings = {}) {
  const subject = subjectOf(text, settings);
  return ["en", "id"].flatMap((language) =>
    textsOf(runJob(section(subject, localeOf(language))), "paragraph"),
  );
}

function assertSays(paragraphs, ...sentences) {
  for (const sentence of sentences) assert.ok(paragraphs.includes(sentence), sentence);
}

/** An SIS model whose births pass through so many stages, each at a rate of its own. */
function withStages(count) {
  const lines = ["-> X1 : 1", "S -> I : 3 S I", "I -> : I", "S -> : S", "S(0) = 1; I(0) = 0.1"];
  for (let stage = 1; stage <= count; stage++) {
    const next = stage === count ? "S" : `X${stage + 1}`;
    lines.push(
      `X${stage} -> ${next} : k${stage} X${stage}`,
      `k${stage} = ${stage}; X${stage}(0) = 1`,
    );
  }
  return lines.join("\n");
}

test("long lists of coordinates and eigenvalues are cut, and the report says so", () => {
  // The 44 stages and S are uninfected, and I makes 46.
  assertSays(
    paragraphsOn(withStages(44)),
    "Only the first 40 of the 45 coordinates are shown.",
    "Hanya 40 dari 45 koordinat yang ditampilkan, yaitu yang pertama.",
    "Only the first 14 of the 46 eigenvalues are shown.",
    "The characteristic polynomial has degree 46, and is too large to print here.",
    "Polinomial karakteristiknya berderajat 46, dan terlalu besar untuk ditampilkan di sini.",
  );
});

test("a long list of equilibria is cut, and the report says so", () => {
  // Each of x and y rests at 0, 1 or 2, which makes nine equilibria.
  const text = "x' = x (1 - x)(x - 2)\ny' = y (1 - y)(y - 2)\nx(0) = 1.5; y(0) = 0.5";
  assertSays(
    paragraphsOn(text),
    "Only the first 8 of the 9 equilibria are shown.",
    "Hanya 8 dari 9 titik kesetimbangan yang ditampilkan, yaitu yang pertama.",
  );
});

test("long lists of bars and parameters are cut, and the report says so", () => {
  const names = Array.from({ length: 201 }, (_, index) => `b${index}`);
  const values = names.map((name) => `${name} = 0.01`).join("\n");
  const text = `S -> I : (${names.join(" + ")}) S I\nI -> S : I\nS(0) = 1; I(0) = 0.1\n${values}`;

  assertSays(
    paragraphsOn(text, report.sensitivitySection),
    "Only the first 20 of the 201 bars are shown.",
    "Only the first 200 of the 201 parameters are shown.",
  );
  assertSays(
    paragraphsOn(text),
    "Only the first 200 of the 203 parameters and initial values are shown.",
  );
});

test("long lists of timed changes and events are cut, and the report says so", () => {
  const changes = Array.from({ length: 41 }, (_, index) => `at ${index + 1}: γ = 0.3`);
  assertSays(
    paragraphsOn([SIR, ...changes].join("\n")),
    "Only the first 40 of the 41 timed changes are shown.",
  );

  const decays = Array.from(
    { length: 201 },
    (_, index) => `X${index} -> : X${index}\nX${index}(0) = 5`,
  );
  assertSays(
    paragraphsOn(decays.join("\n"), report.stochasticSection, { paths: 2, until: 1 }),
    "Only the first 200 of the 201 events are shown.",
  );
});

test("a list that just fits has no such note", () => {
  const notes = paragraphsOn(withStages(39)).filter((text) => /coordinates|koordinat/.test(text));
  assert.deepEqual(notes, []);
});

/** The folders of www/src that know nothing of the page, and those that each may import. */
const PURE_FOLDERS = {
  shared: ["shared"],
  i18n: ["shared", "i18n"],
  report: ["shared", "i18n", "report"],
};
const PURE_PACKAGES =
  /^(#library\/([\w-]*types|results\.generated)\.js|wabah:models|@dagrejs\/dagre)$/;

test("the report imports nothing of the page, even by way of another folder", () => {
  const imports = [];
  for (const folder of Object.keys(PURE_FOLDERS)) {
    const names = readdirSync(`www/src/${folder}`, { recursive: true });
    for (const name of names.filter((one) => /\.tsx?$/.test(one))) {
      const file = join(folder, name);
      const source = readFileSync(`www/src/${file}`, "utf8");
      for (const [, target] of source.matchAll(/(?:\bfrom |\bimport ?\(?)"([^"\s]+)"[;)]/g)) {
        imports.push({ folder, file, target });
      }
    }
  }

  const isAllowed = ({ folder, file, target }) => {
    if (!target.startsWith(".")) return PURE_PACKAGES.test(target);
    const [targetFolder] = join(dirname(file), target).split("/");
    return PURE_FOLDERS[folder].includes(targetFolder);
  };
  assert.ok(imports.some(({ folder }) => folder === "report"));
  assert.deepEqual(
    imports.filter((one) => !isAllowed(one)),
    [],
  );
});
