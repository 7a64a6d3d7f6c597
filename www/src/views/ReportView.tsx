// The whole analysis as one document, to print or to take away.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Diagnostic } from "#library/types.js";
import { Blocks } from "../document/Document.js";
import { runCalls, runJob } from "../engine/jobs.js";
import { diagnose } from "../engine/protocol.js";
import { POOL_SIZE } from "../engine/worker-pool.js";
import { download, modelSlug, printPage } from "../export/files.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPORT } from "../i18n/phrases/export.js";
import type { Block } from "../report/blocks.js";
import type { Solution } from "../report/charts/solution.js";
import { reportSections, reportTitle } from "../report/report.js";
import { latexJob } from "../report/writers/latex.js";
import { everyOne } from "../shared/lists.js";
import type { Dialect } from "../shared/results.js";
import { language, locale, translate } from "../state/locale.js";
import { description, drawn, isComputing, isStale, request } from "../state/results.js";
import { drag, state } from "../state/store.js";
import { presentSubject } from "../state/subject.js";
import { Notices } from "../text/Notices.js";

const SCRIPTS: Record<Dialect, { name: string; extension: string }> = {
  matlab: { name: "MATLAB / Octave", extension: "m" },
  python: { name: "Python", extension: "py" },
  maple: { name: "Maple", extension: "mpl" },
};

async function saveScript(dialect: Dialect, extension: string): Promise<void> {
  const [text, values] = request.value;
  const options = { ...values, dialect, until: state.value.until };
  const [{ value: script, error }] = await runCalls([["script", text, options]]);
  if (script === undefined) throw error;
  // A script called numpy.py or plot.m would hide the very thing that it calls.
  download(`${modelSlug()}_model.${extension}`, script);
}

async function saveLatex(title: string, blocks: readonly Block[]): Promise<void> {
  download(`${modelSlug()}.tex`, await runJob(latexJob(title, blocks, language.peek())));
}

async function reportOn({ run }: Solution): Promise<Block[]> {
  const subject = presentSubject.peek();
  if (!subject) return [];
  const sections = reportSections(subject, run, locale.peek(), POOL_SIZE);
  const parts = await Promise.all(sections.map((section) => runJob(section)));
  return parts.flat();
}

/** The report on a solution, once it has been made. */
function useReport(solution: Solution | undefined): Block[] | undefined {
  const [blocks, setBlocks] = useState<Block[]>();
  useEffect(() => {
    setBlocks(undefined);
    if (!solution) return;

    let isWanted = true;
    reportOn(solution).then((made) => {
      if (isWanted) setBlocks(made);
    });
    return () => {
      isWanted = false;
    };
  }, [solution, language.value]);
  return blocks;
}

export default function ReportView(): JSX.Element {
  const [fault, setFault] = useState<Diagnostic>();
  const solution = isStale.value ? undefined : drawn.value;
  const isSettled = !isComputing.value && !drag.value;
  const blocks = useReport(isSettled ? solution : undefined);
  if (!solution && isSettled) return <p class="notice">{translate(EXPORT.broken)}</p>;

  const title = reportTitle(description.value, locale.value);
  const showAnyFault = (saving: Promise<void>): void => {
    setFault(undefined);
    saving.catch((thrown: unknown) => setFault(diagnose(thrown)));
  };
  return (
    <>
      <div class="toolbar">
        <button type="button" class="primary" disabled={!blocks} onClick={printPage}>
          {translate(EXPORT.print)}
        </button>
        <button
          type="button"
          disabled={!blocks}
          onClick={() => showAnyFault(saveLatex(title, blocks ?? []))}
        >
          {translate(EXPORT.latex)}
        </button>
        <span class="aside">{translate(EXPORT.scripts)}</span>
        {everyOne(SCRIPTS).map((dialect) => (
          <button
            key={dialect}
            type="button"
            onClick={() => showAnyFault(saveScript(dialect, SCRIPTS[dialect].extension))}
          >
            {SCRIPTS[dialect].name}
          </button>
        ))}
      </div>
      <Notices error={fault} />
      <article class="sheet">
        <p class="title">{title}</p>
        {!blocks && <p class="aside">{translate(COMMON.computing)}</p>}
        <Blocks blocks={blocks} isBusy={!blocks} />
      </article>
    </>
  );
}
