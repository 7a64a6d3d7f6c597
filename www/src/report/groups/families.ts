// Which members of a family belong to a choice of groups.

import { ANY_GROUP } from "../../shared/brief-names.js";
import type { Description, InputFamily } from "../../shared/results.js";

/** For each index of a family, the place of one group in its set, or nothing for all of them. */
export type Selection = readonly (number | undefined)[];

/** The groups that each index of a family runs over. */
export function groupsAlong(model: Description, family: InputFamily): string[][] {
  return family.sets.map((set) => model.groups[set]?.groups ?? []);
}

/** The names of the selected members, in the family's order. */
export function membersIn(model: Description, family: InputFamily, selection: Selection): string[] {
  let places = [0];
  for (const [index, groups] of groupsAlong(model, family).entries()) {
    const chosen = selection[index];
    const offsets = chosen === undefined ? [...groups.keys()] : [chosen];
    places = places.flatMap((place) => offsets.map((offset) => place * groups.length + offset));
  }
  return places.flatMap((place) => family.members[place] ?? []);
}

/** What follows the family's name for a selection: `[old, ·]`, or nothing for the whole family. */
export function bracketsOf(model: Description, family: InputFamily, selection: Selection): string {
  if (selection.every((chosen) => chosen === undefined)) return "";
  const words = groupsAlong(model, family).map(
    (groups, index) => groups[selection[index] ?? -1] ?? ANY_GROUP,
  );
  return `[${words.join(", ")}]`;
}

/** A letter for each index of a family. Two indices over one set have different ones. */
export function indexLetters(model: Description, { sets }: InputFamily): (string | undefined)[] {
  return sets.map((set, index) => {
    const earlier = sets.slice(0, index).filter((other) => other === set).length;
    return model.groups[set]?.indices[earlier];
  });
}

/** The sum of the selected members, as the model language writes it. */
export function sumFormula(model: Description, family: InputFamily, selection: Selection): string {
  const letters = indexLetters(model, family);
  if (family.members.includes(null) || letters.includes(undefined)) {
    return membersIn(model, family, selection).join(" + ");
  }

  const words = groupsAlong(model, family).map(
    (groups, index) => groups[selection[index] ?? -1] ?? letters[index],
  );
  let formula = `${family.name}[${words.join(", ")}]`;
  for (const letter of letters.filter((_, index) => selection[index] === undefined).reverse()) {
    formula = `sum(${letter}, ${formula})`;
  }
  return formula;
}
