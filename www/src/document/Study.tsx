import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { useJob } from "../engine/jobs.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { Section } from "../report/subject.js";
import { locale, translate } from "../state/locale.js";
import { state } from "../state/store.js";
import { Blocks } from "./Document.js";

interface ProgressProps {
  fraction: Signal<number>;
  onCancel(): void;
}

export function Progress({ fraction, onCancel }: ProgressProps): JSX.Element {
  return (
    <span class="labelled">
      <progress aria-label={translate(COMMON.computing)} value={fraction.value} />
      <button type="button" onClick={onCancel}>
        {translate(COMMON.cancel)}
      </button>
    </span>
  );
}

interface Props {
  /** Its first block is its heading. */
  section: Section | undefined;
  /** Its heading, if it is to have one before it has results. */
  title?: string;
  /** Whether it can take long enough to need its progress shown, and a way to stop it. */
  isLong?: boolean;
  children?: ComponentChildren;
}

/**
 * A section that follows the state: its heading, the controls given as children, and its results.
 */
export function Study({ section, title, isLong, children }: Props): JSX.Element | null {
  const [isStopped, setStopped] = useState(false);
  const wanted = isStopped ? undefined : section;
  const { result: blocks = [], isBusy, progress } = useJob(wanted, locale.value, state.value);
  if (!section && !title) return null;

  return (
    <section class="sheet">
      {title ? <h2>{title}</h2> : <Blocks blocks={blocks.slice(0, 1)} />}
      {(children || isLong) && (
        <div class="toolbar">
          {children}
          {isBusy && isLong && <Progress fraction={progress} onCancel={() => setStopped(true)} />}
          {isStopped && (
            <button type="button" class="primary" onClick={() => setStopped(false)}>
              {translate(COMMON.runAgain)}
            </button>
          )}
        </div>
      )}
      <Blocks blocks={blocks.slice(1)} isBusy={isBusy} />
    </section>
  );
}
