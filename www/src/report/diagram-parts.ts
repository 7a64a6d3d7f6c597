// What a compartment diagram shows. It takes the model's flows, plain or by families, and gives the
// places and at most one labelled flow from each place to each other.

import type { FamilyArrow } from "../shared/results.generated.js";
import type { Description, Typeset } from "../shared/results.js";
import { styled } from "./charts/palette.js";
import type { Formula } from "./formula.js";
import * as math from "./formula.js";
import { nameIn } from "./symbols.js";

export interface Place {
  /** What the flows call it. */
  key: string;
  name: Formula;
  colour: number;
  /** The dots in the middle of a chain have no outline. */
  look: "compartment" | "family" | "dots";
}

export interface Flow {
  from: string | null;
  to: string | null;
  rate: Formula;
}

/** Of more rates between two places, dots take the place of the rest. */
const MOST_RATES = 3;

/** After the rate stands the compartment that it enters, where its box does not say so. */
function labelOf({ rate, into }: FamilyArrow): Formula {
  return into
    ? math.list([rate, math.bracketed(math.infix("→", math.list([]), into))], "space")
    : rate;
}

function merged(arrows: readonly FamilyArrow[]): Flow[] {
  const firsts = arrows.filter(
    (arrow) => arrows.find(({ from, to }) => from === arrow.from && to === arrow.to) === arrow,
  );
  return firsts.map(({ from, to }) => {
    const labels = arrows.filter((arrow) => arrow.from === from && arrow.to === to).map(labelOf);
    if (labels.length > MOST_RATES) labels.splice(MOST_RATES - 1, labels.length, math.sign("…"));
    return { from, to, rate: math.list(labels) };
  });
}

/** Nothing for a model too large to draw. */
export function partsOf(
  model: Description,
  typeset: Typeset,
): { places: Place[]; flows: Flow[] } | undefined {
  const { flows, diagram } = typeset;
  const compartments = styled(model.compartments);
  if (flows) {
    const places = compartments.map(
      ({ name, colour }): Place => ({
        key: name,
        name: nameIn(typeset, name),
        colour,
        look: "compartment",
      }),
    );
    return { places, flows };
  }
  if (!diagram) return undefined;

  const places = diagram.boxes.map(({ first, count, name }): Place => {
    const colour = compartments.find((one) => one.name === first)?.colour ?? 0;
    const outlined = count > 1 ? "family" : "compartment";
    return { key: first, name, colour, look: name.kind === "omitted" ? "dots" : outlined };
  });
  return { places, flows: merged(diagram.arrows) };
}
