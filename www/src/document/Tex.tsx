import katex from "katex";
import "katex/dist/katex.css";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Rich } from "./blocks.js";

const OPTIONS = { throwOnError: false, trust: false, strict: "ignore" } as const;

/** Typeset mathematics. */
export function Tex({ tex, display = false }: { tex: string; display?: boolean }): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(tex, element.current, { ...OPTIONS, displayMode: display });
  }, [tex, display]);
  return <span ref={element} />;
}

export function RichText({ text }: { text: Rich }): JSX.Element {
  return (
    <>
      {text.map((piece, at) =>
        typeof piece === "string" ? piece : <Tex key={at} tex={piece.tex} />,
      )}
    </>
  );
}

/** A formula as MathML, which Word turns into an equation when it is pasted. */
export function mathML(tex: string): string {
  const markup = katex.renderToString(tex, { ...OPTIONS, displayMode: true, output: "mathml" });
  return markup
    .slice(markup.indexOf("<math"), markup.lastIndexOf("</span>"))
    .replace(/<annotation.*<\/annotation>|<\/?semantics>/gs, "");
}
