import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { readValue } from "#bindings";
import { attempt } from "../engine/protocol.js";
import { formatField } from "../i18n/numbers.js";
import { COMMON } from "../i18n/phrases/common.js";
import { language, translate } from "../state/locale.js";

interface Props {
  value: number | undefined;
  label: string;
  placeholder?: string;
  /** Called with nothing when the field is emptied. */
  onCommit(value: number | undefined): void;
}

/** A field that takes `0,5`, `1/14` and `80%`. The page's language decides only what has two readings, like `1,500`. */
export function NumberField({ value, label, placeholder, onCommit }: Props): JSX.Element {
  // What was typed lasts until the value changes by other means.
  const [entry, setEntry] = useState<{
    text: string;
    over: number | undefined;
    hint?: string;
    isBad?: boolean;
  }>();
  const typed = Object.is(entry?.over, value) ? entry : undefined;
  const hintId = useId();

  const accept = (text: string): void => {
    const [point, comma] = [false, true].map(
      (isComma) => attempt(() => readValue(text, isComma)).value,
    );
    const read = language.value === "id" ? comma : point;
    if (text.trim() === "") {
      setEntry(undefined);
      onCommit(undefined);
    } else if (read === undefined) {
      setEntry({ text, over: value, hint: translate(COMMON.notANumber), isBad: true });
    } else {
      const shown = formatField(read, language.value);
      setEntry(
        point === comma
          ? undefined
          : { text: shown, over: read, hint: translate(COMMON.readAs, { value: shown }) },
      );
      onCommit(read);
    }
  };
  return (
    <>
      <input
        class="field"
        type="text"
        autocomplete="off"
        spellcheck={false}
        aria-label={label}
        aria-invalid={typed?.isBad}
        aria-describedby={typed?.hint && hintId}
        placeholder={placeholder}
        value={typed?.text ?? (value === undefined ? "" : formatField(value, language.value))}
        onInput={({ currentTarget }) => setEntry({ text: currentTarget.value, over: value })}
        onChange={({ currentTarget }) => accept(currentTarget.value)}
        onKeyDown={({ key }) => key === "Escape" && setEntry(undefined)}
      />
      {typed?.hint && (
        <small id={hintId} class="hint" role="status">
          {typed.hint}
        </small>
      )}
    </>
  );
}
