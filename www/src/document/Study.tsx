import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { type Job, useJob } from "../engine/jobs.js";
import { language, say } from "../i18n/language.js";
import { state } from "../state/store.js";
import type { Block } from "./blocks.js";
import { Blocks } from "./Document.js";

export function Progress({ share, onCancel }: { share: Signal<number>; onCancel(): void }): JSX.Element {
  return (
    <span class="labelled">
      <progress aria-label={say("computing")} value={share.value} />
      <button type="button" onClick={onCancel}>
        {say("cancel")}
      </button>
    </span>
  );
}

interface Props {
  job: Job<Block[]> | undefined;
  /** For a study that runs only when it is asked for: its heading, and how to call it off. */
  title?: string;
  onCancel?(): void;
  children?: ComponentChildren;
}

/** A section that follows the state: its heading, the controls given as children, and then its results. */
export function Study({ job, title, onCancel, children }: Props): JSX.Element | null {
  const [blocks = [], busy, progress] = useJob(job, language.value, state.value);
  if (!job && !title) return null;
  return (
    <section class="sheet">
      {title ? <h2>{title}</h2> : <Blocks blocks={blocks.slice(0, 1)} />}
      {children && (
        <div class="toolbar">
          {children}
          {busy && onCancel && <Progress share={progress} onCancel={onCancel} />}
        </div>
      )}
      <Blocks blocks={blocks.slice(1)} busy={busy} />
    </section>
  );
}
