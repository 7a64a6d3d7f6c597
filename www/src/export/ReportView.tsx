import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Diagnostic } from "#library/types.js";
import type { Block } from "../document/blocks.js";
import { Blocks } from "../document/Document.js";
import { runCalls } from "../engine/jobs.js";
import { diagnose } from "../engine/protocol.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPORT } from "../i18n/phrases/export.js";
import type { Dialect } from "../shared/calls.js";
import { label, language, translate } from "../state/locale.js";
import { description, drawn, isComputing, isStale, request } from "../state/results.js";
import { drag, state } from "../state/store.js";
import { Notices } from "../text/Notices.js";
import { download, modelSlug, printPage } from "./files.js";
import { latexOf } from "./latex.js";
import { report } from "./report.js";

const SCRIPTS: [Dialect, name: string, extension: string][] = [
  ["matlab", "MATLAB / Octave", "m"],
  ["python", "Python", "py"],
  ["maple", "Maple", "mpl"],
];

async function saveScript(dialect: Dialect, extension: string): Promise<void> {
  const [text, values] = request.value;
  const [{ value, error }] = await runCalls([
    ["script", text, { ...values, dialect, until: state.value.until }],
  ]);
  if (value === undefined) throw error;
  // A script called numpy.py or plot.m would hide the very thing that it calls.
  download(`${modelSlug()}_model.${extension}`, value);
}

/** The whole analysis as one document, to print or to take away. */
export default function ReportView(): JSX.Element {
  const [blocks, setBlocks] = useState<Block[]>();
  const [fault, setFault] = useState<Diagnostic>();
  const [run, isSettled] = [
    isStale.value ? undefined : drawn.value,
    !isComputing.value && !drag.value,
  ];
  const title = label(description.value?.title ?? translate(COMMON.ownModel));
  useEffect(() => {
    let isWanted = true;
    setBlocks(undefined);
    if (run && isSettled) report(run).then((made) => isWanted && setBlocks(made));
    return () => {
      isWanted = false;
    };
  }, [run, isSettled, language.value]);
  const attempt = (work: () => Promise<void>) => (): void => {
    setFault(undefined);
    work().catch((thrown: unknown) => setFault(diagnose(thrown)));
  };
  if (!run && isSettled) return <p class="notice">{translate(EXPORT.broken)}</p>;
  return (
    <>
      <div class="toolbar">
        <button type="button" class="primary" disabled={!blocks} onClick={printPage}>
          {translate(EXPORT.print)}
        </button>
        <button
          type="button"
          disabled={!blocks}
          onClick={attempt(async () =>
            download(`${modelSlug()}.tex`, await latexOf(title, blocks ?? [])),
          )}
        >
          {translate(EXPORT.latex)}
        </button>
        <span class="aside">{translate(EXPORT.scripts)}</span>
        {SCRIPTS.map(([dialect, name, extension]) => (
          <button
            key={dialect}
            type="button"
            onClick={attempt(() => saveScript(dialect, extension))}
          >
            {name}
          </button>
        ))}
      </div>
      <Notices error={fault} />
      <article class="sheet">
        <p class="title">{title}</p>
        {!blocks && <p class="aside">{translate(COMMON.computing)}</p>}
        <Blocks blocks={blocks} busy={!blocks} />
      </article>
    </>
  );
}
