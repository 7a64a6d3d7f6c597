// Formulas on the page, typeset by KaTeX.

import katex from "katex";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Rich } from "../report/blocks.js";
import type { Formula } from "../report/formula.js";
import { formulaToLatex } from "../report/writers/latex-formula.js";
import { language } from "../state/locale.js";
import "katex/dist/katex.css";

const OPTIONS = { throwOnError: false, trust: false, strict: "ignore" } as const;

interface Props {
  formula: Formula;
  /** "large" is inline, with fractions at the size that they have on a line of their own. */
  mode?: "inline" | "large" | "display";
}

export function Tex({ formula, mode = "inline" }: Props): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  const latex = formulaToLatex(formula, language.value);

  useLayoutEffect(() => {
    if (!element.current) return;
    const source = mode === "large" ? `\\displaystyle ${latex}` : latex;
    katex.render(source, element.current, { ...OPTIONS, displayMode: mode === "display" });
  }, [latex, mode]);
  return <span ref={element} />;
}

export function RichText({ text }: { text: Rich }): JSX.Element {
  return (
    <>
      {text.map((piece, index) =>
        typeof piece === "string" ? piece : <Tex key={index} formula={piece} />,
      )}
    </>
  );
}

/** LaTeX as bare MathML, which Word turns into an equation when it is pasted. */
export function mathML(latex: string): string {
  const markup = katex.renderToString(latex, { ...OPTIONS, displayMode: true, output: "mathml" });
  const element = markup.slice(markup.indexOf("<math"), markup.lastIndexOf("</span>"));
  return element.replace(/<annotation.*<\/annotation>|<\/?semantics>/gs, "");
}
