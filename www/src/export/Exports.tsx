import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ChartBlock, TableBlock } from "../document/blocks.js";
import { COMMON } from "../i18n/phrases/common.js";
import { lazy } from "../shell/lazy.js";
import { translate } from "../state/locale.js";

const Choices = lazy(() => import("./ExportChoices.js"));

/** The fold beneath a chart or a table that takes it away. */
export function Exports({ what }: { what(): ChartBlock | TableBlock }): JSX.Element {
  const [[isOpen, setOpen], block] = [useState(false), what()];
  return (
    <details class="exports" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{translate(COMMON[block.kind === "chart" ? "exportChart" : "exportTable"])}</summary>
      {isOpen && <Choices block={block} />}
    </details>
  );
}
