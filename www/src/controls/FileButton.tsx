import type { JSX } from "preact";
import { useRef } from "preact/hooks";

interface Props {
  label: string;
  /** The extensions to offer. */
  accept: string;
  onFile(file: File): void;
}

export function FileButton({ label, accept, onFile }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: JSX.TargetedEvent<HTMLInputElement>): void => {
    const [file] = currentTarget.files ?? [];
    if (file) onFile(file);
    // The same file can then be chosen again.
    currentTarget.value = "";
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {label}
      </button>
      <input ref={input} type="file" accept={accept} hidden onChange={take} />
    </>
  );
}
