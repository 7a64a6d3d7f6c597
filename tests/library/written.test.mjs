// The worked analysis of models with groups, conditions, functions, events and delays. The expected
// formulas were derived by hand.
import assert from "node:assert/strict";
import { test } from "node:test";
import katex from "katex";
import { loadSource } from "../support/source.mjs";
import { WRITTEN_MODELS } from "../support/written-models.mjs";

const report = await loadSource(
  "i18n/diagnostics-id.ts",
  "i18n/locale.ts",
  "report/analysis/analysis.ts",
  "report/writers/latex-formula.ts",
);
const { bindings } = report;

/** The calls are the same in both languages, and so are made once. */
const outcomes = new Map();

function blocksOn(id, language = "en") {
  const subject = { text: WRITTEN_MODELS[id], settings: { set: new Map() } };
  const locale = report.localeOf(language, report.INDONESIAN_MESSAGES);
  const { calls, finish } = report.analysisSection(subject, locale);
  if (!outcomes.has(id)) {
    outcomes.set(
      id,
      calls.map(([name, ...args]) => ({ value: bindings[name](...args) })),
    );
  }
  return finish(outcomes.get(id));
}

/** The sentences and the formulas, with the mathematics in LaTeX. */
function documentOn(id, language = "en") {
  const write = (piece) =>
    typeof piece === "string" ? piece : report.formulaToLatex(piece, language);
  const lines = blocksOn(id, language).map(({ formula, text = [] }) =>
    formula ? [formula] : text,
  );
  return lines.map((pieces) => pieces.map(write).join("")).join("\n");
}

function assertShows(document, ...parts) {
  for (const part of parts) assert.ok(document.includes(part), `${part}\nis not in\n${document}`);
}

function diagramOn(id) {
  const { boxes, arrows } = blocksOn(id).find(({ kind }) => kind === "diagram").diagram;
  const write = (formula) => report.formulaToLatex(formula, "en");
  return {
    boxes: boxes.map(({ name }) => write(name)),
    rates: arrows.map(({ rate }) => write(rate)),
  };
}

const { raw } = String;

test("flows are gathered into indexed equations, with the ranges of their indices", () => {
  assertShows(
    documentOn("stagesByAge"),
    raw`\frac{dI_{a,1}}{dt} &= \lambda_{a} S_{a} - 4 \gamma I_{a,1}`,
    raw`\frac{dI_{a k}}{dt} &= 4 \gamma I_{a,k - 1} - 4 \gamma I_{a k},\quad k = 2,\ 3`,
    raw`\mathrm{0\text{-}14},\ \mathrm{15\text{-}64},\ \mathrm{65{+}}`,
  );
  assertShows(
    documentOn("travel"),
    raw`\sum_{j} m_{j i} I_{j} - (\gamma + \mu) I_{i} - \sum_{j} m_{i j} I_{i}`,
  );
});

test("K has a general entry where cases stay in their groups", () => {
  assertShows(
    documentOn("ages"),
    raw`K_{a b} = \frac{q C_{a b} S_{a}^{0}}{N_{b} \gamma_{b}}`,
    raw`R_{0} = \rho(K) = 2.6506`,
  );
  assertShows(documentOn("chain"), raw`\frac{\beta S^{0}}{\gamma} = \frac{\beta}{\gamma} = 2.5`);
  assertShows(documentOn("stagesByAge"), raw`\frac{\beta C_{a b} S_{a}^{0}}{\gamma S_{b}^{0}}`);
  assertShows(documentOn("vectors"), raw`\dfrac{c_{v} S_{m,v}^{0}}{H (\gamma + \mu)}`);
  assertShows(documentOn("reservoir"), raw`\frac{b_{i} \xi S_{i s}^{0}}{K \gamma \omega}`);
  assertShows(
    documentOn("proportionate"),
    raw`R_{0} = \rho(K) = \frac{\beta \sigma \sum_{a} c_{a}^{2}`,
  );
});

test("with ageing or travel only F and V have general entries, and the report says so", () => {
  const none = "No general entry was found for it";
  assertShows(documentOn("ageing"), none, raw`- \alpha_{a - 1} \delta_{a - 1,b}`);
  assertShows(documentOn("travel"), none, raw`F_{i j} = \beta_{i} S_{i}^{0} \delta_{i j}`);
});

test("the diagram has a box for each family, dots in a chain, and a loop for ageing", () => {
  assert.deepEqual(diagramOn("ages").boxes, ["S_{a}", "E_{a}", "I_{a}", "R_{a}"]);
  assert.deepEqual(diagramOn("chain").boxes, ["S", "I_{1}", raw`\cdots`, "I_{5}", "R"]);
  const { rates } = diagramOn("ageing");
  assert.ok(rates.includes(raw`\lambda_{a} S_{a}`), rates.join("\n"));
  assert.ok(rates.includes(raw`\alpha_{a} S_{a}\ ( \to S_{a + 1})`), rates.join("\n"));
});

test("five hundred compartments give a short document", () => {
  const blocks = blocksOn("large");
  assertShows(documentOn("large"), raw`K_{a b} = \frac{q C_{a b} S_{a}^{0}}{N_{b} \gamma}`);
  assert.ok(blocks.length < 80, `${blocks.length} blocks`);
  assert.ok(blocks.every(({ rows = [] }) => rows.length <= 20));
});

test("functions, events and conditions are shown as they were written, in either language", () => {
  assertShows(
    documentOn("events"),
    raw`f(x) &= \frac{1}{1 + \alpha x}`,
    raw`I > 20000\text{ and }\text{not }(10 \le t < 20) turns true`,
    "At intervals of T, from t = 5 until t = 90:",
  );
  assertShows(
    documentOn("terms", "id"),
    raw`0{,}3 & \text{jika } t \bmod 60 < 40`,
    raw`t > 100\text{ atau }m = 2`,
    raw`\left[0;\ 10;\ 20;\ \ldots;\ 90\right]`,
  );
});

test("a delay has its history, R0 in closed form, and a Jacobian of its own", () => {
  const document = documentOn("latent");
  assertShows(
    document,
    raw`I(t) &= 0.01 \mathrm{e}^{0.1 t}`,
    raw`R_{0} = \frac{\beta \mathrm{e}^{-\mu \tau}}{\gamma + \mu}`,
    raw`the Jacobian by the state at t - \tau`,
  );
  assert.doesNotMatch(document, /Hurwitz determinants/);
});

test("with seasons the formula is named frozen, and the periodic number concludes", () => {
  const document = documentOn("seasons");
  assertShows(document, raw`R_{0}^{\mathrm{frozen}} = `, "R_{0} = 0.87259");
  assert.doesNotMatch(document, /the disease can invade/);
});

/** Every object within a value, and the value itself. */
function* objectsIn(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
  yield value;
  for (const part of Object.values(value)) yield* objectsIn(part);
}

test("each gap is filled and each formula can be typeset", () => {
  for (const id of Object.keys(WRITTEN_MODELS)) {
    for (const language of ["en", "id"]) {
      const pieces = blocksOn(id, language).flatMap(({ formula, text = [] }) => formula ?? text);
      for (const piece of pieces) {
        if (typeof piece === "string") assert.doesNotMatch(piece, /\{\w+\}/, id);
        else katex.renderToString(report.formulaToLatex(piece, language), { displayMode: true });
      }
    }
  }
});

/** The Hamiltonian quotes its equations as they were typed. */
const EVERY_CONDITION = `groups a: 0-4, 65+, Jawa Barat
dx_h[a]/dt = -u x_h[a]^2 if(1 <= t < 2 or not (t > 5 or m = 1/2) and m != 3, mod(t, 2 m), floor(t/2))
dy/dt = -y interpolate(t, [1, 2, 3, 4, 5, 6, 7, 8, 9], [9, 8, 7, 6, 5, 4, 3, 2, 1]) - y mod(t + 1, m)^2
control u in [0, 1]
minimize: u^2 + y
m = 2; x_h[a](0) = 1; y(0) = 1`;

test("the writer of LaTeX agrees with the core's on conditions, tables, delays and groups", () => {
  const kinds = new Set();
  const texts = [
    EVERY_CONDITION,
    ...["capacity", "latent", "terms"].map((id) => WRITTEN_MODELS[id]),
  ];
  for (const text of texts) {
    for (const object of objectsIn(bindings.workedAnalysis(text, {}).derivation)) {
      const { latex, tree, short, shortTree, kind } = object;
      if (latex) assert.equal(report.formulaToLatex(tree, "en"), latex);
      if (short) assert.equal(report.formulaToLatex(shortTree, "en"), short);
      kinds.add(kind);
    }
  }
  for (const kind of [
    "cases",
    "comparison",
    "all",
    "any",
    "not",
    "remainder",
    "table",
    "delayed",
  ]) {
    assert.ok(kinds.has(kind), `no formula had a ${kind}`);
  }
});
