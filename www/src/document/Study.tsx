import type { ComponentChildren, JSX } from "preact";
import { type Job, useJob } from "../engine/jobs.js";
import { language } from "../i18n/language.js";
import { state } from "../state/store.js";
import type { Block } from "./blocks.js";
import { Blocks } from "./Document.js";

/** A section that follows the state: its heading, the controls given as children, and then its results. */
export function Study({
  job,
  children,
}: {
  job: Job<Block[]> | undefined;
  children?: ComponentChildren;
}): JSX.Element | null {
  const [blocks = [], busy] = useJob(job, language.value, state.value);
  if (!job) return null;
  return (
    <section class="sheet">
      <Blocks blocks={blocks.slice(0, 1)} />
      {children && <div class="toolbar">{children}</div>}
      <Blocks blocks={blocks.slice(1)} busy={busy} />
    </section>
  );
}
