// The writer of blocks for the page, and so for print. Those for files are in report/writers.

import type { JSX } from "preact";
import { Plot } from "../chart/Plot.js";
import { Swatch } from "../chart/Swatch.js";
import { CopyButton } from "../export/CopyButton.js";
import { Exports } from "../export/Exports.js";
import { EXPORT } from "../i18n/phrases/export.js";
import type { Block, ChartBlock } from "../report/blocks.js";
import type { Formula } from "../report/formula.js";
import { formulaToLatex } from "../report/writers/latex-formula.js";
import type { Point } from "../shared/chart-spec.js";
import { rounded } from "../shared/numbers.js";
import { language, translate } from "../state/locale.js";
import { commit, state } from "../state/store.js";
import { ScrollBox } from "../text/ScrollBox.js";
import { DiagramView } from "./DiagramView.js";
import { TableView } from "./TableView.js";
import { mathML, RichText, Tex } from "./Tex.js";

/** A click on a chart is no more exact than this. */
const PICKED_DIGITS = 3;

function FormulaView({ formula }: { formula: Formula }): JSX.Element {
  const latex = (): string => formulaToLatex(formula, language.peek());
  return (
    <div class="formula">
      <ScrollBox>
        <Tex formula={formula} mode="display" />
      </ScrollBox>
      <div class="tools">
        <CopyButton class="quiet" label="LaTeX" title={translate(EXPORT.copyLatex)} text={latex} />
        <CopyButton
          class="quiet"
          label="MathML"
          title={translate(EXPORT.copyMathML)}
          text={() => mathML(latex())}
        />
      </div>
    </div>
  );
}

function setParameters(names: { x: string; y: string }, [x, y]: Point): void {
  const set = new Map(state.peek().set);
  set.set(names.x, rounded(x, PICKED_DIGITS));
  set.set(names.y, rounded(y, PICKED_DIGITS));
  commit({ set });
}

function ChartView({ chart }: { chart: ChartBlock }): JSX.Element {
  const { spec, caption, legend, height, parameters } = chart;
  const onPick = parameters && ((point: Point): void => setParameters(parameters, point));
  return (
    <figure class="chart">
      <figcaption>{caption}</figcaption>
      <Plot spec={spec} label={caption} height={height} onPick={onPick} />
      <ul class="keys">
        {legend.map((entry, index) => (
          <li key={index}>
            <Swatch look={entry} /> {entry.label}
          </li>
        ))}
      </ul>
      <Exports block={chart} />
    </figure>
  );
}

function BlockView({ block }: { block: Block }): JSX.Element {
  switch (block.kind) {
    case "heading": {
      const Tag = block.level === 2 ? "h2" : "h3";
      return (
        <Tag>
          <RichText text={block.text} />
        </Tag>
      );
    }
    case "paragraph":
    case "notice":
      return (
        <p class={block.kind}>
          <RichText text={block.text} />
        </p>
      );
    case "formula":
      return <FormulaView formula={block.formula} />;
    case "table":
      return (
        <figure>
          <TableView table={block} typeset={(formula) => <Tex formula={formula} />} />
          <Exports block={block} />
        </figure>
      );
    case "panels":
      return (
        <div class="panels" style={{ "--columns": block.columns }}>
          {block.charts.map((chart, index) => (
            <ChartView key={index} chart={chart} />
          ))}
        </div>
      );
    case "chart":
      return <ChartView chart={block} />;
    case "diagram":
      return (
        <ScrollBox>
          <DiagramView diagram={block.diagram} label={block.caption} />
        </ScrollBox>
      );
  }
}

interface Props {
  blocks?: readonly Block[];
  isBusy?: boolean;
}

export function Blocks({ blocks = [], isBusy = false }: Props): JSX.Element {
  return (
    <div class="document" data-busy={isBusy}>
      {blocks.map((block, index) => (
        <BlockView key={`${index}${block.kind}`} block={block} />
      ))}
    </div>
  );
}
