// What the Hopf points say when the parameter is a delay: where stability is lost and regained.

import type { Bifurcation, SpecialPoint } from "#library/study-types.js";
import type { Locale } from "../../i18n/locale.js";
import { DELAYS } from "../../i18n/phrases/delays.js";
import type { Phrase } from "../../shared/language.js";
import { lastOf } from "../../shared/lists.js";
import type { Rich } from "../blocks.js";
import { sentence } from "../blocks.js";

/** The side of a point on which a stable branch ends at it, if one does. */
function stableSide({ branches }: Bifurcation, point: SpecialPoint): "below" | "above" | undefined {
  for (const { stable, parameter } of branches) {
    if (!stable) continue;
    const neighbours: (number | undefined)[] = [];
    if (parameter[0] === point.parameter) neighbours.push(parameter[1]);
    if (lastOf(parameter) === point.parameter) neighbours.push(parameter[parameter.length - 2]);
    const [neighbour] = neighbours;
    if (neighbour !== undefined) return neighbour < point.parameter ? "below" : "above";
  }
  return undefined;
}

/** `name` is that of the delay. */
export function criticalDelays(locale: Locale, found: Bifurcation, name: string): Rich[] {
  const sentences: Rich[] = [];
  let whenLost: Phrase = DELAYS.criticalDelay;
  let hasFurtherCrossings = false;
  for (const point of found.points.filter(({ kind }) => kind === "hopf")) {
    const side = stableSide(found, point);
    const gaps = { name, value: point.parameter };
    if (side === "below") {
      sentences.push(sentence(locale, whenLost, gaps));
      whenLost = DELAYS.lostAgain;
    } else if (side === "above") {
      sentences.push(sentence(locale, DELAYS.regained, gaps));
    } else {
      hasFurtherCrossings = true;
    }
  }
  if (hasFurtherCrossings) sentences.push(sentence(locale, DELAYS.furtherCrossings));
  return sentences;
}
