import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { COMMON } from "../i18n/phrases/common.js";
import { drafts } from "../state/drafts.js";
import { number, translate } from "../state/locale.js";
import { modelText } from "../state/results.js";
import { commit } from "../state/store.js";
import { Name } from "../text/Name.js";
import { ScrollBox } from "../text/ScrollBox.js";
import { hasInfectedLine, withInfectedLine } from "./infected-line.js";
import { symbolsOf } from "./numbers.js";
import { isChosenByNames } from "./r0-warnings.js";

/** Makes these compartments the infection. With none, the choice is left to the engine again. */
async function choose(compartments: readonly string[]): Promise<void> {
  const before = modelText.peek();
  const text = withInfectedLine(before, compartments);
  commit({ model: undefined, text });

  // The code that keeps drafts comes with the editor, so it is fetched only if there is one.
  if (drafts.peek().some((draft) => draft.text === before)) {
    const { keepEdit } = await import("../editor/drafting.js");
    keepEdit(before, text, "rewrite");
  }
}

/**
 * The things that spread by contact, each with its own number. A click makes one of them the
 * infection.
 */
export function Spreaders({ r0 }: { r0: R0 }): JSX.Element {
  const isChosen = hasInfectedLine(modelText.value);
  const counted = r0.spreaders.filter((one) => one.counted).length;
  return (
    <fieldset class="spreaders">
      <legend>{translate(COMMON.spreaders)}</legend>
      <ScrollBox class="short">
        {r0.spreaders.map(({ compartments, value, counted }) => (
          <button
            key={compartments.join()}
            type="button"
            aria-pressed={counted}
            onClick={() => choose(compartments)}
          >
            {symbolsOf(compartments).map((symbol, index) => (
              <span key={index}>
                {index > 0 && ", "}
                <Name symbol={symbol} />
              </span>
            ))}
            {`: ${value === null ? "–" : number(value)}`}
          </button>
        ))}
        {isChosen && (
          <button type="button" class="quiet" onClick={() => choose([])}>
            {translate(COMMON.inferAgain)}
          </button>
        )}
      </ScrollBox>
      <p class="aside">
        {translate(counted > 1 ? COMMON.spreadersLargest : COMMON.spreadersMarked)}{" "}
        {isChosenByNames(r0) && translate(COMMON.byNames)}
      </p>
    </fieldset>
  );
}
