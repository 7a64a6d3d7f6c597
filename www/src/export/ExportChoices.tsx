import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Diagnostic } from "#library/types.js";
import { Switch } from "../controls/Choice.js";
import type { ChartBlock, TableBlock } from "../document/blocks.js";
import { Table } from "../document/Table.js";
import { diagnose } from "../engine/protocol.js";
import { LANGUAGES } from "../i18n/language.js";
import { EXPORT } from "../i18n/phrases/export.js";
import { translate } from "../state/locale.js";
import { Notices } from "../text/Notices.js";
import { tableOf } from "./chart-table.js";
import { csvOf } from "./csv.js";
import { type Figure, figuresOf } from "./figure.js";
import { download, modelSlug, slug } from "./files.js";
import { pngOf, svgOf } from "./image.js";
import { grey, withoutColour } from "./monochrome.js";

const MOST_ROWS = 60;

function sampled(table: TableBlock): TableBlock {
  const count =
    [1, 2, 5, 10, 20, 50].find((stride) => table.rows.length <= stride * MOST_ROWS + 1) ??
    Math.ceil(table.rows.length / MOST_ROWS);
  return count === 1
    ? table
    : {
        ...table,
        caption: translate(EXPORT.some, { caption: table.caption, count }),
        rows: table.rows.filter((_, at) => at % count === 0),
      };
}

/** The formats that a chart or a table can be saved in, and a chart's numbers for those who cannot see it. */
export default function ExportChoices({ block }: { block: ChartBlock | TableBlock }): JSX.Element {
  const [isPlain, setPlain] = useState(false);
  const [table, setTable] = useState<TableBlock>();
  const [fault, setFault] = useState<Diagnostic>();
  const report = (thrown: unknown): void => setFault(diagnose(thrown));
  const numbers = async (): Promise<TableBlock> =>
    block.kind === "table" ? block : (block.data?.() ?? tableOf(block));
  useEffect(() => {
    const timer = setTimeout(() => numbers().then(setTable, () => setTable(undefined)), 150);
    return () => clearTimeout(timer);
  }, [block]);

  const save = (extension: string, type: string, make: () => Promise<BlobPart>) => (): void => {
    setFault(undefined);
    make().then(
      (content) => download(`${modelSlug()}_${slug(block.caption)}.${extension}`, content, type),
      report,
    );
  };
  const image =
    (chart: ChartBlock, write: (figure: Figure, title: string) => BlobPart | Promise<BlobPart>) =>
    async (): Promise<BlobPart> => {
      const [figure] = await (isPlain
        ? figuresOf([withoutColour(chart)], grey)
        : figuresOf([chart]));
      return figure ? write(figure, chart.caption) : "";
    };
  return (
    <>
      <div class="toolbar">
        {block.kind === "chart" && (
          <>
            <Switch
              label={translate(EXPORT.plain)}
              checked={isPlain}
              onToggle={(on) => setPlain(on ?? false)}
            />
            <button type="button" onClick={save("png", "image/png", image(block, pngOf))}>
              PNG
            </button>
            <button type="button" onClick={save("svg", "image/svg+xml", image(block, svgOf))}>
              SVG
            </button>
          </>
        )}
        {LANGUAGES.map((excel) => (
          <button
            key={excel}
            type="button"
            onClick={save("csv", "text/csv", async () => csvOf(await numbers(), excel))}
          >
            {translate(EXPORT[excel])}
          </button>
        ))}
      </div>
      <Notices error={fault} />
      {block.kind === "chart" && table && <Table table={sampled(table)} />}
    </>
  );
}
