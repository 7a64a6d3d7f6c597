// The formats that a chart or a table can be saved in, and a chart's numbers for those who cannot
// see it.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Diagnostic } from "#library/types.js";
import { Switch } from "../controls/Choice.js";
import { TableView } from "../document/TableView.js";
import { runJob } from "../engine/jobs.js";
import { diagnose } from "../engine/protocol.js";
import { EXPORT } from "../i18n/phrases/export.js";
import type { ChartBlock, TableBlock } from "../report/blocks.js";
import { chartTable } from "../report/charts/chart-table.js";
import type { Picture } from "../report/charts/figure.js";
import { picturesJob } from "../report/charts/figure.js";
import { grey, withoutColour } from "../report/charts/monochrome.js";
import { csvOf } from "../report/writers/csv.js";
import { svgOf } from "../report/writers/svg.js";
import type { Language } from "../shared/language.js";
import { LANGUAGES } from "../shared/language.js";
import { language, locale, translate } from "../state/locale.js";
import { Notices } from "../text/Notices.js";
import { download, modelSlug, slug } from "./files.js";
import { pngOf } from "./png.js";

/** A longer table is thinned to about so many rows, by a round stride if one is enough. */
const MOST_ROWS = 60;
const ROUND_STRIDES = [1, 2, 5, 10, 20, 50];
/** The table waits until a slider has rested this long, since making it may need a run. */
const TABLE_DELAY_MS = 150;

const MEDIA_TYPES = { png: "image/png", svg: "image/svg+xml", csv: "text/csv" };

function thinned(whole: TableBlock): TableBlock {
  // The row at the start is extra: 60 intervals have 61 ends.
  const roundStride = ROUND_STRIDES.find((one) => whole.rows.length <= one * MOST_ROWS + 1);
  const stride = roundStride ?? Math.ceil(whole.rows.length / MOST_ROWS);
  if (stride === 1) return whole;

  return {
    ...whole,
    caption: translate(EXPORT.some, { caption: whole.caption, count: stride }),
    rows: whole.rows.filter((_, index) => index % stride === 0),
  };
}

async function numbersOf(block: ChartBlock | TableBlock): Promise<TableBlock> {
  if (block.kind === "table") return block;
  return block.data?.() ?? chartTable(locale.peek(), block);
}

async function pictureOf(chart: ChartBlock, colours: "colour" | "grey"): Promise<Picture> {
  const drawing =
    colours === "grey"
      ? picturesJob([withoutColour(chart)], language.peek(), grey)
      : picturesJob([chart], language.peek());
  const [picture] = await runJob(drawing);
  if (!picture) throw new Error("no picture");
  return picture;
}

export default function ExportChoices({ block }: { block: ChartBlock | TableBlock }): JSX.Element {
  const [colours, setColours] = useState<"colour" | "grey">("colour");
  const [numbers, setNumbers] = useState<TableBlock>();
  const [fault, setFault] = useState<Diagnostic>();

  useEffect(() => {
    const update = async (): Promise<void> =>
      setNumbers(await numbersOf(block).catch(() => undefined));
    const timer = setTimeout(update, TABLE_DELAY_MS);
    return () => clearTimeout(timer);
  }, [block]);

  const save = async (
    format: keyof typeof MEDIA_TYPES,
    content: Promise<BlobPart>,
  ): Promise<void> => {
    setFault(undefined);
    try {
      const name = `${modelSlug()}_${slug(block.caption)}.${format}`;
      download(name, await content, MEDIA_TYPES[format]);
    } catch (thrown) {
      setFault(diagnose(thrown));
    }
  };
  const png = async (chart: ChartBlock): Promise<Blob> => pngOf(await pictureOf(chart, colours));
  const svg = async (chart: ChartBlock): Promise<string> =>
    svgOf(await pictureOf(chart, colours), chart.caption);
  const csv = async (region: Language): Promise<string> => csvOf(await numbersOf(block), region);

  return (
    <>
      <div class="toolbar">
        {block.kind === "chart" && (
          <>
            <Switch
              label={translate(EXPORT.plain)}
              checked={colours === "grey"}
              onToggle={(on) => setColours(on ? "grey" : "colour")}
            />
            <button type="button" onClick={() => save("png", png(block))}>
              PNG
            </button>
            <button type="button" onClick={() => save("svg", svg(block))}>
              SVG
            </button>
          </>
        )}
        {LANGUAGES.map((region) => (
          <button key={region} type="button" onClick={() => save("csv", csv(region))}>
            {translate(EXPORT[region])}
          </button>
        ))}
      </div>
      <Notices error={fault} />
      {block.kind === "chart" && numbers && <TableView table={thinned(numbers)} />}
    </>
  );
}
