import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { COMMON } from "../i18n/phrases/common.js";
import type { ChartBlock, TableBlock } from "../report/blocks.js";
import { lazy } from "../shell/lazy.js";
import { translate } from "../state/locale.js";

const Choices = lazy(() => import("./ExportChoices.js"));

/** The fold beneath a chart or a table, from which it can be saved. */
export function Exports({ block }: { block: ChartBlock | TableBlock }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const title = block.kind === "chart" ? COMMON.exportChart : COMMON.exportTable;
  return (
    <details class="exports" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{translate(title)}</summary>
      {isOpen && <Choices block={block} />}
    </details>
  );
}
