// The closed forms, against the values from SymPy, and the studies that go with them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import katex from "katex";
import { readModels } from "../../scripts/built-in-models.mjs";
import {
  bifurcation,
  close,
  conformanceModel,
  derive,
  r0,
  sensitivity,
  simulate,
  threshold,
} from "../support/library.mjs";

const conformanceCases = JSON.parse(readFileSync("tests/conformance/expected.json", "utf8"));
const casesWithR0 = conformanceCases.filter((testCase) => testCase.r0);

/** The value of a formula, as the model language reads it beside the model. */
function evaluate(text, formula, options) {
  const extended = `${text}\nanswer' = 0\nanswer(0) = ${formula}`;
  return simulate(extended, { ...options, times: [0] }).series.answer[0];
}

for (const { model, options, r0: want, equilibria } of casesWithR0) {
  test(`${model} ${JSON.stringify(options)}: the formulas give the values from SymPy`, () => {
    const text = conformanceModel(model.replace(".epi", ""));
    const derived = derive(text, options);
    close(evaluate(text, derived.r0.text, options), want);

    for (const { kind, state } of equilibria ?? []) {
      const { state: formulas, condition } = derived.equilibria.find((one) => one.kind === kind);
      if (formulas) {
        for (const name of derived.compartments) {
          close(evaluate(text, formulas[name].text, options), state[name], 1e-7);
        }
      } else {
        const isExpected = (root) => Math.abs(root / state[condition.unknown] - 1) < 1e-7;
        assert.ok(condition.roots.some(isExpected));
      }
    }
  });
}

/** Every piece of LaTeX in a result, at any depth. */
function latexIn(result) {
  return Object.entries(result).flatMap(([key, value]) => {
    if (!value) return [];
    if (key === "latex" || key === "short") return [value];
    return typeof value === "object" ? latexIn(value) : [];
  });
}

test("every built-in model has a short R0, and LaTeX that KaTeX can set", () => {
  for (const { id, text } of readModels()) {
    const derived = derive(text);
    for (const latex of latexIn(derived)) katex.renderToString(latex, { strict: true });
    // With three age groups, R0 is the root of a cubic.
    if (id === "seir-ages") continue;
    close(evaluate(text, derived.r0.text), r0(text).value);
    assert.ok(derived.r0.text.length < 80, id);
  }
});

test("the studies take their options, and need a parameter", () => {
  const sveir = conformanceModel("sveir-vaccine");
  close(threshold(sveir, { parameter: "tau" }).values[0], 0.915043, 1e-6);
  close(sensitivity(sveir).r0.δ, -0.04 / (0.048 + 3.65e-5), 1e-8);
  const { points } = bifurcation(conformanceModel("siv-backward"), {
    parameter: "β",
    from: 2,
    to: 6,
  });
  assert.deepEqual(
    points.map(({ kind, parameter }) => [kind, parameter.toFixed(6)]),
    [
      ["fold", "3.252534"],
      ["transcritical", "4.376667"],
    ],
  );
  assert.throws(() => threshold(sveir), { code: "missing-option" });
  assert.throws(() => bifurcation(sveir, { parameter: "τ", from: 1, to: 0 }), {
    code: "bad-interval",
  });
});
