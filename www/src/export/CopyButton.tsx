import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { COMMON } from "../i18n/phrases/common.js";
import { translate } from "../state/locale.js";

/** Long enough to read "Copied". */
const CONFIRMATION_MS = 1800;

interface Props {
  label: string;
  title?: string;
  class?: string;
  text(): string;
}

/** Copies a text. Where the clipboard is denied, it shows the text to be copied by hand. */
export function CopyButton({ label, title, class: kind, text }: Props): JSX.Element {
  const [outcome, setOutcome] = useState<"copied" | "refused">();
  useEffect(() => {
    if (outcome !== "copied") return;
    const timer = setTimeout(() => setOutcome(undefined), CONFIRMATION_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text());
      setOutcome("copied");
    } catch {
      setOutcome("refused");
    }
  };
  return (
    <>
      <button type="button" class={kind} title={title} onClick={copy}>
        <span aria-live="polite">{outcome === "copied" ? translate(COMMON.copied) : label}</span>
      </button>
      {outcome === "refused" && (
        <label class="by-hand">
          {translate(COMMON.copyByHand)}
          <textarea
            readOnly
            rows={2}
            value={text()}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
        </label>
      )}
    </>
  );
}
