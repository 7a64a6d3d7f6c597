import type { JSX } from "preact";
import { Key } from "../chart/Key.js";
import { Plot } from "../chart/Plot.js";
import { CopyButton } from "../export/CopyButton.js";
import { Exports } from "../export/Exports.js";
import { EXPORT } from "../i18n/phrases/export.js";
import { translate } from "../state/locale.js";
import { Scrolls } from "../text/Scrolls.js";
import type { Block, ChartBlock } from "./blocks.js";
import { DiagramView } from "./DiagramView.js";
import { Table } from "./Table.js";
import { mathML, RichText, Tex } from "./Tex.js";

function Formula({ tex }: { tex: string }): JSX.Element {
  return (
    <div class="formula">
      <Scrolls>
        <Tex tex={tex} display />
      </Scrolls>
      <div class="tools">
        <CopyButton
          class="quiet"
          label="LaTeX"
          title={translate(EXPORT.copyLatex)}
          text={() => tex}
        />
        <CopyButton
          class="quiet"
          label="MathML"
          title={translate(EXPORT.copyMathML)}
          text={() => mathML(tex)}
        />
      </div>
    </div>
  );
}

function Chart({ chart }: { chart: ChartBlock }): JSX.Element {
  const { spec, caption, legend, height } = chart;
  return (
    <figure class="chart">
      <figcaption>{caption}</figcaption>
      <Plot spec={spec} label={caption} height={height} onPick={chart.pick} />
      <ul class="keys">
        {legend.map((key, at) => (
          <li key={at}>
            <Key look={key} /> {key.label}
          </li>
        ))}
      </ul>
      <Exports what={() => chart} />
    </figure>
  );
}

function One({ block }: { block: Block }): JSX.Element {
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
      return <Formula tex={block.tex} />;
    case "table":
      return (
        <figure>
          <Table table={block} typeset={(tex) => <Tex tex={tex} />} />
          <Exports what={() => block} />
        </figure>
      );
    case "panels":
      return (
        <div class="panels" style={{ "--columns": block.columns }}>
          {block.charts.map((chart, at) => (
            <Chart key={at} chart={chart} />
          ))}
        </div>
      );
    case "chart":
      return <Chart chart={block} />;
    case "diagram":
      return (
        <Scrolls>
          <DiagramView diagram={block.diagram} label={block.caption} />
        </Scrolls>
      );
  }
}

export function Blocks({
  blocks = [],
  busy = false,
}: {
  blocks?: readonly Block[];
  busy?: boolean;
}): JSX.Element {
  return (
    <div class="document" data-busy={busy}>
      {blocks.map((block, at) => (
        <One key={`${at}${block.kind}`} block={block} />
      ))}
    </div>
  );
}
