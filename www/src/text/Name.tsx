import type { JSX } from "preact";

/** A name in mathematical type: `μ_S` and `β1` get their subscripts. */
export function Name({ symbol }: { symbol: string }): JSX.Element {
  const [, base = symbol, lowered] = /^([^_\d]+)(?:_|(?=\d))(.+)$/.exec(symbol) ?? [];
  return (
    <span class="name">
      <var>{base}</var>
      {lowered && <sub>{lowered}</sub>}
    </span>
  );
}

const [PLAIN, LOWERED] = ["0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"];

/** The same where there is no markup, as on a canvas. A subscript that Unicode lacks keeps its underscore. */
export function plainName(symbol: string): string {
  const lower = (_: string, letters: string): string =>
    letters.replace(/./g, (c) => LOWERED[PLAIN.indexOf(c)] ?? c);
  return symbol.replace(new RegExp(`(?:_|(?=\\d))([${PLAIN}]+)$`), lower);
}
