import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { readingsOf } from "../engine/readings.js";
import { formatField } from "../i18n/numbers.js";
import { COMMON } from "../i18n/phrases/common.js";
import { language, translate } from "../state/locale.js";

export interface NumberFieldProps {
  value: number | undefined;
  label: string;
  placeholder?: string;
  /** Called with nothing when the field is emptied. */
  onCommit(value: number | undefined): void;
}

interface Entry {
  text: string;
  /** The value that the field had when this was typed. */
  forValue: number | undefined;
  hint?: string;
  isBad?: boolean;
}

/**
 * A field that takes `0,5`, `1/14` and `80%`. The page's language decides only what has two
 * readings, like `1,500`.
 */
export function NumberField({
  value,
  label,
  placeholder,
  onCommit,
}: NumberFieldProps): JSX.Element {
  const [entry, setEntry] = useState<Entry>();
  // What was typed lasts until the value changes by other means.
  const typed = Object.is(entry?.forValue, value) ? entry : undefined;
  const hintId = useId();

  const accept = (text: string): void => {
    if (text.trim() === "") {
      setEntry(undefined);
      onCommit(undefined);
      return;
    }

    const readings = readingsOf(text);
    const read = readings[language.value];
    if (read === undefined) {
      setEntry({ text, forValue: value, hint: translate(COMMON.notANumber), isBad: true });
      return;
    }

    const shown = formatField(read, language.value);
    const hint = translate(COMMON.readAs, { value: shown });
    const isAmbiguous = readings.en !== readings.id;
    setEntry(isAmbiguous ? { text: shown, forValue: read, hint } : undefined);
    onCommit(read);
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
        onInput={({ currentTarget }) => setEntry({ text: currentTarget.value, forValue: value })}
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
