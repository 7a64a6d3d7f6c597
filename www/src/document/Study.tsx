import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { useJob } from "../engine/jobs.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { Job } from "../shared/job.js";
import { language, translate } from "../state/locale.js";
import { state } from "../state/store.js";
import type { Block } from "./blocks.js";
import { Blocks } from "./Document.js";

export function Progress({
  share,
  onCancel,
}: {
  share: Signal<number>;
  onCancel(): void;
}): JSX.Element {
  return (
    <span class="labelled">
      <progress aria-label={translate(COMMON.computing)} value={share.value} />
      <button type="button" onClick={onCancel}>
        {translate(COMMON.cancel)}
      </button>
    </span>
  );
}

interface Props {
  job: Job<Block[]> | undefined;
  /** Its heading, if it is to have one before it has results. */
  title?: string;
  /** Whether it can take long enough to need its progress shown, and a way to stop it. */
  isLong?: boolean;
  children?: ComponentChildren;
}

/** A section that follows the state: its heading, the controls given as children, and then its results. */
export function Study({ job, title, isLong, children }: Props): JSX.Element | null {
  const [isStopped, setStopped] = useState(false);
  const {
    result: blocks = [],
    isBusy,
    progress,
  } = useJob(isStopped ? undefined : job, language.value, state.value);
  if (!job && !title) return null;
  return (
    <section class="sheet">
      {title ? <h2>{title}</h2> : <Blocks blocks={blocks.slice(0, 1)} />}
      {(children || isLong) && (
        <div class="toolbar">
          {children}
          {isBusy && isLong && <Progress share={progress} onCancel={() => setStopped(true)} />}
          {isStopped && (
            <button type="button" class="primary" onClick={() => setStopped(false)}>
              {translate(COMMON.runAgain)}
            </button>
          )}
        </div>
      )}
      <Blocks blocks={blocks.slice(1)} busy={isBusy} />
    </section>
  );
}
