// A family of parameters or initial values as one control: a choice of its members, and a slider.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Tracks } from "../controls/model-tracks.js";
import { Slider, SliderRow, setting } from "../controls/Slider.js";
import type { Track } from "../controls/track.js";
import { GROUPS } from "../i18n/phrases/groups.js";
import type { Selection } from "../report/groups/families.js";
import { bracketsOf, groupsAlong, indexLetters, membersIn } from "../report/groups/families.js";
import { spliced } from "../shared/lists.js";
import type { KeyedInput } from "../shared/names.js";
import type { Description, InputFamily } from "../shared/results.js";
import { label, translate } from "../state/locale.js";
import type { State } from "../state/state.js";
import { state } from "../state/store.js";
import { Name } from "../text/Name.js";
import type { Member } from "./family-values.js";
import { areAlike, factorOf, scaledTo } from "./family-values.js";
import type { HeatCell } from "./HeatTable.js";
import { HeatTable } from "./HeatTable.js";

/** So many numbers fit across the panel of sliders. */
export const MOST_READABLE_COLUMNS = 5;
/** A larger table would be slow to draw, and its members are chosen from menus alone. */
export const MOST_CELLS = 2500;
const FACTOR_TRACK: Track = { low: 0, high: 2, power: 1 };

interface Props {
  model: Description;
  /** The family as one input, with its members. */
  input: KeyedInput;
  tracks: Tracks;
  /** Whether it has the width of the page, and so room for every number. */
  isWide?: boolean;
}

interface SeveralProps {
  symbol: string;
  inputs: readonly [KeyedInput, ...KeyedInput[]];
  tracks: Tracks;
}

function SeveralSlider({ symbol, inputs, tracks }: SeveralProps): JSX.Element {
  const { set } = state.value;
  const [first] = inputs;
  const members = inputs.map(
    (input): Member => ({
      key: input.key,
      base: tracks.baseOf(input),
      value: set.get(input.key) ?? input.value,
    }),
  );
  const isScaled = !areAlike(members);
  const [shared, ...otherValues] = new Set(members.map(({ value }) => value));

  const change = (value: number | undefined): Partial<State> => {
    if (isScaled && value !== undefined) return setting(scaledTo(members, value));
    return setting(members.map(({ key }) => [key, value]));
  };
  const commonValue = otherValues.length === 0 ? shared : undefined;
  return (
    <SliderRow
      symbol={symbol}
      isInitial={first.isInitial}
      words={translate(isScaled ? GROUPS.factor : GROUPS.oneValue)}
      value={isScaled ? factorOf(members) : commonValue}
      isChanged={members.some(({ key }) => set.has(key))}
      track={isScaled ? FACTOR_TRACK : tracks.trackOf(first)}
      change={change}
    />
  );
}

interface MenusProps {
  model: Description;
  family: InputFamily;
  name: string;
  selection: Selection;
  onSelect(selection: Selection): void;
}

function MemberMenus({ model, family, name, selection, onSelect }: MenusProps): JSX.Element {
  const letters = indexLetters(model, family);
  const menus = groupsAlong(model, family).map((groups, index) => (
    <select
      key={index}
      aria-label={translate(GROUPS.groupIn, { index: letters[index] ?? index + 1, name })}
      value={groups[selection[index] ?? -1] ?? ""}
      onChange={({ currentTarget: { selectedIndex } }) =>
        onSelect(spliced(selection, index, selectedIndex > 0 ? selectedIndex - 1 : undefined))
      }
    >
      <option value="">{translate(GROUPS.all)}</option>
      {groups.map((group) => (
        <option key={group} value={group}>
          {group}
        </option>
      ))}
    </select>
  ));
  return <div class="member-menus">{menus}</div>;
}

export default function FamilyControl(props: Props): JSX.Element | null {
  const { model, input, tracks, isWide = false } = props;
  const [picked, setPicked] = useState<Selection>([]);
  const family = model.families[input.family ?? -1];
  if (!family) return null;

  const groups = groupsAlong(model, family);
  // An edit may have taken the picked group away.
  const selection = groups.map((along, index) =>
    along[picked[index] ?? -1] === undefined ? undefined : picked[index],
  );
  const byName = new Map(input.members?.map((member) => [member.name, member]));
  const [first, ...others] = membersIn(model, family, selection).flatMap(
    (name) => byName.get(name) ?? [],
  );

  const { set } = state.value;
  const cellOf = (name: string | null): HeatCell | undefined => {
    const member = byName.get(name ?? "");
    if (!member) return undefined;
    const chosen = set.get(member.key);
    return { name: member.shown, value: chosen ?? member.value, isChanged: chosen !== undefined };
  };
  const isReadable = isWide || groups.every(({ length }) => length <= MOST_READABLE_COLUMNS);
  const hasTable =
    groups.length === 2 ? family.members.length <= MOST_CELLS : groups.length === 1 && isReadable;
  const choosing = { name: input.shown, selection, onSelect: setPicked };

  return (
    <fieldset class="family">
      <legend class="caption">
        <span class="symbol">
          <Name symbol={family.symbol} />
          {input.isInitial && "(0)"}
        </span>{" "}
        <span class="label">{label(family.label ?? "")}</span>
      </legend>
      {hasTable && (
        <HeatTable
          {...choosing}
          groups={groups}
          cells={family.members.map(cellOf)}
          isDense={!isReadable}
        />
      )}
      {!(hasTable && isReadable) && <MemberMenus {...choosing} model={model} family={family} />}
      {!first && <p class="aside">{translate(GROUPS.noMember)}</p>}
      {first && others.length === 0 && (
        <Slider
          input={family.label === null ? first : { ...first, label: null }}
          track={tracks.trackOf(first)}
        />
      )}
      {first && others.length > 0 && (
        <SeveralSlider
          symbol={family.symbol + bracketsOf(model, family, selection)}
          inputs={[first, ...others]}
          tracks={tracks}
        />
      )}
    </fieldset>
  );
}
