import type { JSX } from "preact";
import { splitName } from "../shared/names.js";

/** A base, and a subscript that follows an underscore or begins with a digit. */
const WITH_SUBSCRIPT = /^([^_\d]+)(?:_|(?=\d))(.+)$/;

/** A name in mathematical type: `μ_S`, `β1` and `S[child]` get their subscripts. */
export function Name({ symbol }: { symbol: string }): JSX.Element {
  const { family, groups } = splitName(symbol);
  const [, base = family, own] = WITH_SUBSCRIPT.exec(family) ?? [];
  // The dot that stands for every group would be too small to see in a subscript.
  const lowered = [own, groups?.replaceAll("·", "•")].filter(Boolean).join(", ");
  return (
    <span class="name">
      <var>{base}</var>
      {lowered && <sub>{lowered}</sub>}
    </span>
  );
}
