import type { JSX } from "preact";
import { useRef } from "preact/hooks";

interface Props {
  label: string;
  action: string;
  value?: string;
  placeholder?: string;
  onSubmit(text: string): void;
}

/**
 * A line of text and the button that takes it. It is no form, since a sandboxed frame may not
 * submit one.
 */
export function Prompt({
  label,
  action,
  value = "",
  placeholder = label,
  onSubmit,
}: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const submit = (): void => onSubmit(input.current?.value.trim() ?? "");
  return (
    <>
      <input
        ref={input}
        key={value}
        type="text"
        class="wide"
        aria-label={label}
        placeholder={placeholder}
        defaultValue={value}
        autocomplete="off"
        spellcheck={false}
        onKeyDown={({ key }) => key === "Enter" && submit()}
      />
      <button type="button" onClick={submit}>
        {action}
      </button>
    </>
  );
}
