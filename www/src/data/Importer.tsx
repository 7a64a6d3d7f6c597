import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Table, TableOptions } from "#library/data-types.js";
import { MOST_BYTES, tooLarge } from "#library/file-faults.js";
import type { Diagnostic } from "#library/types.js";
import { FileButton } from "../controls/FileButton.js";
import { runCalls } from "../engine/jobs.js";
import { COMMON } from "../i18n/phrases/common.js";
import { DATA } from "../i18n/phrases/data.js";
import type { Subject } from "../report/subject.js";
import { data, setData } from "../state/data.js";
import { translate } from "../state/locale.js";
import { state } from "../state/store.js";
import { Notices } from "../text/Notices.js";
import { MappingForm } from "./MappingForm.js";
import { Preview } from "./Preview.js";
import { ReadingForm } from "./ReadingForm.js";

interface Source {
  content: Uint8Array | string;
  options: TableOptions;
}

// These outlive the tab being left. A file that cannot be read is kept apart, so that it replaces
// nothing.
const loaded = signal<(Source & { table: Table }) | undefined>(undefined);
const refused = signal<{ source?: Source; error: Diagnostic } | undefined>(undefined);
const reading = signal<Source | undefined>(undefined);

async function read(source: Source): Promise<void> {
  reading.value = source;
  const [{ value: table, error }] = await runCalls([["readTable", source.content, source.options]]);
  if (reading.value !== source) return;
  reading.value = undefined;
  refused.value = error && { source, error };
  if (table) loaded.value = { ...source, table };
}

async function readFile(file: File | undefined): Promise<void> {
  if (file && file.size > MOST_BYTES) refused.value = { error: tooLarge() };
  else if (file) await read({ content: new Uint8Array(await file.arrayBuffer()), options: {} });
}

function readTransfer(event: Event, transfer: DataTransfer | null): void {
  event.preventDefault();
  // A spreadsheet puts a picture of the cells on the clipboard too, so its text comes first.
  const text = transfer?.getData("text/plain") ?? "";
  if (text.includes("\n")) read({ content: text, options: {} });
  else readFile(transfer?.files[0]);
}

export function Importer({ subject }: { subject: Subject }): JSX.Element {
  const good = loaded.value;
  const bad = refused.value;
  const source = bad?.source ?? good;
  const reread = (options: TableOptions): void => {
    if (source) read({ content: source.content, options });
  };

  return (
    <section
      class="sheet"
      aria-label={translate(DATA.load)}
      data-busy={reading.value !== undefined}
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => readTransfer(event, event.dataTransfer)}
    >
      <h2>{translate(DATA.load)}</h2>
      <div class="toolbar">
        <FileButton
          label={translate(DATA.choose)}
          accept=".csv,.tsv,.txt,.dat,.xlsx"
          onFile={readFile}
        />
        <span class="aside">
          {reading.value ? translate(COMMON.loading) : translate(DATA.private)}
        </span>
        {data.value && (
          <button type="button" class="quiet" onClick={() => setData({ t: [], series: [] })}>
            {translate(DATA.remove)}
          </button>
        )}
      </div>
      <textarea
        class="drop"
        rows={2}
        value=""
        aria-label={translate(DATA.drop)}
        placeholder={translate(DATA.drop)}
        onPaste={(event) => readTransfer(event, event.clipboardData)}
      />
      {state.value.large && (
        <p class="notice">{data.value ? translate(COMMON.notInLink) : translate(DATA.lacksData)}</p>
      )}
      <Notices error={bad?.error} warnings={bad ? [] : good?.table.warnings} />
      {source && (
        <ReadingForm
          table={bad?.source ? undefined : good?.table}
          options={source.options}
          onChange={reread}
        />
      )}
      {good && <Preview table={good.table} />}
      {good && (
        <MappingForm
          key={good.table.columns.map(({ name, kind }) => name + kind).join()}
          table={good.table}
          subject={subject}
          onSerial={(column) =>
            read({ content: good.content, options: { ...good.options, serial: [column] } })
          }
        />
      )}
    </section>
  );
}
