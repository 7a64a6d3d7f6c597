// The matrices whose numbers do not fit beside the sliders, across the whole page.

import type { JSX } from "preact";
import { tracksOf } from "../controls/model-tracks.js";
import { groupsAlong } from "../report/groups/families.js";
import type { KeyedInput } from "../shared/names.js";
import { inputsOf, withFamiliesAsOne } from "../shared/names.js";
import type { Description } from "../shared/results.js";
import FamilyControl, { MOST_CELLS, MOST_READABLE_COLUMNS } from "./FamilyControl.js";

/** Contacts are published for four settings: home, work, school and elsewhere. */
const MOST_MATRICES = 4;

export default function Matrices({ model }: { model: Description }): JSX.Element {
  const isLargeMatrix = ({ family: place, isInitial, derived }: KeyedInput): boolean => {
    const family = model.families[place ?? -1];
    if (family?.sets.length !== 2 || isInitial || derived) return false;
    const isLarge = groupsAlong(model, family).some(({ length }) => length > MOST_READABLE_COLUMNS);
    return isLarge && family.members.length <= MOST_CELLS;
  };
  const matrices = withFamiliesAsOne(inputsOf(model)).filter(isLargeMatrix);
  const tracks = tracksOf(model);

  return (
    <>
      {matrices.slice(0, MOST_MATRICES).map((input) => (
        <section key={input.name} class="large-matrix">
          <FamilyControl model={model} input={input} tracks={tracks} isWide />
        </section>
      ))}
    </>
  );
}
