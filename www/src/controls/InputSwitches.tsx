import type { JSX } from "preact";
import { GROUPS } from "../i18n/phrases/groups.js";
import { LISTS } from "../i18n/phrases/lists.js";
import { toggled } from "../shared/lists.js";
import type { KeyedInput } from "../shared/names.js";
import { translate } from "../state/locale.js";
import { CutNote } from "../text/CutNote.js";
import { Choice, keyedOptions, Switch } from "./Choice.js";

interface Props {
  inputs: readonly KeyedInput[];
  /** The most that are offered. */
  most: number;
  /** The keys of those that are on. */
  chosen: readonly string[];
  onChange(chosen: string[]): void;
}

/** A switch for each parameter and initial value. A member of a family gets its own from a menu. */
export function InputSwitches({ inputs, most, chosen, onChange }: Props): JSX.Element {
  const isMember = ({ family, members }: KeyedInput): boolean => family !== null && !members;
  const plain = inputs.filter((input) => !isMember(input));
  const members = inputs.filter(isMember);
  const switches = [...plain.slice(0, most), ...members.filter(({ key }) => chosen.includes(key))];
  const inMenu = members.filter(({ key }) => !chosen.includes(key));

  return (
    <>
      {switches.map(({ name, key, shown }) => (
        <Switch
          key={name}
          label={shown}
          checked={chosen.includes(key)}
          onToggle={() => onChange(toggled(chosen, key))}
        />
      ))}
      {inMenu.length > 0 && (
        <Choice
          label={translate(GROUPS.member)}
          value=""
          options={[["", translate(GROUPS.add)], ...keyedOptions(inMenu)]}
          onChoose={(key) => key && onChange([...chosen, key])}
        />
      )}
      <CutNote items={LISTS.inputs} shown={most} count={plain.length} />
    </>
  );
}
