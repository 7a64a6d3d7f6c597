import type { JSX } from "preact";
import type { Diagnostic } from "#library/types.js";
import { explain } from "../state/locale.js";

interface Props {
  error?: Diagnostic;
  warnings?: readonly Diagnostic[];
}

/** An error and warnings, each said once. */
export function Notices({ error, warnings = [] }: Props): JSX.Element {
  return (
    <>
      {error && (
        <p class={error.code === "empty-model" ? "notice" : "notice error"} role="alert">
          {explain(error)}
        </p>
      )}
      {[...new Set(warnings.map(explain))].map((text) => (
        <p class="notice" key={text}>
          {text}
        </p>
      ))}
    </>
  );
}
