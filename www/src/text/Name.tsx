import type { JSX } from "preact";

/** A base, and a subscript that follows an underscore or begins with a digit. */
const WITH_SUBSCRIPT = /^([^_\d]+)(?:_|(?=\d))(.+)$/;

/** A name in mathematical type: `μ_S` and `β1` get their subscripts. */
export function Name({ symbol }: { symbol: string }): JSX.Element {
  const [, base = symbol, lowered] = WITH_SUBSCRIPT.exec(symbol) ?? [];
  return (
    <span class="name">
      <var>{base}</var>
      {lowered && <sub>{lowered}</sub>}
    </span>
  );
}
