import type { JSX } from "preact";
import { LISTS } from "../i18n/phrases/lists.js";
import { toggled } from "../shared/lists.js";
import type { KeyedInput } from "../shared/names.js";
import { CutNote } from "../text/CutNote.js";
import { Switch } from "./Choice.js";

interface Props {
  inputs: readonly KeyedInput[];
  /** The most that are offered. */
  most: number;
  /** The keys of those that are on. */
  chosen: readonly string[];
  onChange(chosen: string[]): void;
}

/** A switch for each parameter and initial value. */
export function InputSwitches({ inputs, most, chosen, onChange }: Props): JSX.Element {
  return (
    <>
      {inputs.slice(0, most).map(({ key, shown }) => (
        <Switch
          key={key}
          label={shown}
          checked={chosen.includes(key)}
          onToggle={() => onChange(toggled(chosen, key))}
        />
      ))}
      <CutNote items={LISTS.inputs} shown={most} count={inputs.length} />
    </>
  );
}
