import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

interface Props {
  title: string;
  /** How many things inside differ from the model's own. */
  changed?: number;
  /**
   * Called only while the fold is open, so that a model with hundreds of inputs pays only for those
   * in view.
   */
  children(): ComponentChildren;
}

export function Fold({ title, changed = 0, children }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(changed > 0);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {title}
        {changed > 0 && <span class="count">{changed}</span>}
      </summary>
      {isOpen && children()}
    </details>
  );
}
