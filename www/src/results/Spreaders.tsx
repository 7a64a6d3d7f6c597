import type { JSX } from "preact";
import type { R0 } from "#library/types.js";
import { COMMON } from "../i18n/phrases/common.js";
import { drafts } from "../state/drafts.js";
import { number, translate } from "../state/locale.js";
import { modelText } from "../state/results.js";
import { commit } from "../state/store.js";
import { Name } from "../text/Name.js";
import { Scrolls } from "../text/Scrolls.js";
import { symbolOf } from "./numbers.js";
import { isChosenByNames } from "./remarks.js";

const INFECTED_LINE = /^[^\S\n]*infected[^\S\n]*:.*\n?/im;

/** Writes the line `infected:`, or with no compartments takes it out. */
async function choose(compartments?: readonly string[]): Promise<void> {
  const before = modelText.peek();
  const rest = before.replace(INFECTED_LINE, "").trimEnd();
  const text = compartments ? `${rest}\ninfected: ${compartments.join(", ")}\n` : `${rest}\n`;
  commit({ model: undefined, text });
  if (drafts.peek().some((draft) => draft.text === before)) {
    const { keepEdit } = await import("../editor/drafting.js");
    keepEdit(before, text, true);
  }
}

/** The things that spread by contact, each with its own number. A click makes one of them the infection. */
export function Spreaders({ r0 }: { r0: R0 }): JSX.Element {
  const isChosen = INFECTED_LINE.test(modelText.value);
  const counted = r0.spreaders.filter((one) => one.counted).length;
  return (
    <fieldset class="spreaders">
      <legend>{translate(COMMON.spreaders)}</legend>
      <Scrolls class="short">
        {r0.spreaders.map(({ compartments, value, counted }) => (
          <button
            key={compartments.join()}
            type="button"
            aria-pressed={counted}
            onClick={() => choose(compartments)}
          >
            {compartments.map((name, at) => (
              <span key={name}>
                {at > 0 && ", "}
                <Name symbol={symbolOf(name)} />
              </span>
            ))}
            {`: ${value === null ? "–" : number(value)}`}
          </button>
        ))}
        {isChosen && (
          <button type="button" class="quiet" onClick={() => choose()}>
            {translate(COMMON.inferAgain)}
          </button>
        )}
      </Scrolls>
      <p class="aside">
        {translate(counted > 1 ? COMMON.spreadersLargest : COMMON.spreadersMarked)}{" "}
        {isChosenByNames(r0) && translate(COMMON.byNames)}
      </p>
    </fieldset>
  );
}
