// From a change in the editor to the page's state.
import { invertedEffects, isolateHistory } from "@codemirror/commands";
import { type Extension, StateEffect, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { builtIn } from "../shared/built-in.js";
import { modelText } from "../state/results.js";
import { adjust, commit, state } from "../state/store.js";
import { difference } from "./difference.js";
import { keepEdit } from "./drafting.js";
import { overridesAfter } from "./overrides.js";

type Values = ReadonlyMap<string, number>;

const REWRITE = "rewrite";

/** Values that leave the sliders for the text, or go back to them when that is undone. */
const moveValues = StateEffect.define<{ values: Values; isIntoText: boolean }>();

function movesIn(transaction: Transaction): { values: Values; isIntoText: boolean }[] {
  return transaction.effects.flatMap((effect) => (effect.is(moveValues) ? [effect.value] : []));
}

function follow(transaction: Transaction): void {
  const before = modelText.peek();
  const text = transaction.newDoc.toString();
  keepEdit(before, text, transaction.isUserEvent(REWRITE) ? "rewrite" : "typing");

  const overrides = overridesAfter(before, text, state.peek());
  const set = new Map(overrides.set);
  for (const { values, isIntoText } of movesIn(transaction)) {
    for (const [key, value] of values) {
      if (isIntoText) set.delete(key);
      else set.set(key, value);
    }
  }
  // An example's data stay when its text is edited.
  const { model, data = builtIn(model)?.data, free = builtIn(model)?.free } = state.peek();
  adjust({ ...overrides, set, model: undefined, text, data, free });
}

export const followEdits: Extension = [
  EditorView.updateListener.of(({ transactions }) => {
    for (const transaction of transactions) if (transaction.docChanged) follow(transaction);
  }),
  EditorView.domEventObservers({ blur: () => commit() }),
  invertedEffects.of((transaction) =>
    movesIn(transaction).map((move) => moveValues.of({ ...move, isIntoText: !move.isIntoText })),
  ),
];

/**
 * Changes the whole text, as one step of undo. `values` are the sliders' values that the new text
 * takes over.
 */
export function rewrite(view: EditorView, text: string, values?: Values): void {
  view.dispatch({
    changes: difference(view.state.doc.toString(), view.state.toText(text).toString()),
    effects: values && moveValues.of({ values, isIntoText: true }),
    annotations: isolateHistory.of("full"),
    userEvent: REWRITE,
  });
  commit();
}
