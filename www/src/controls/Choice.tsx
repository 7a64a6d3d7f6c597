// Labelled controls for a toolbar.

import type { JSX } from "preact";
import { labelledName } from "../i18n/names.js";
import type { Phrase } from "../shared/language.js";
import type { Input } from "../shared/results.js";
import { locale, translate } from "../state/locale.js";
import type { NumberFieldProps } from "./NumberField.js";
import { NumberField } from "./NumberField.js";

export type MenuOption<Value extends string = string> = readonly [value: Value, words: string];

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value | undefined;
  options: readonly MenuOption<Value>[];
  onChoose(value: Value): void;
}

export function Choice<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  const { label, value, options, onChoose } = props;
  const choose = ({ currentTarget }: JSX.TargetedEvent<HTMLSelectElement>): void => {
    const [chosen] = options[currentTarget.selectedIndex] ?? [];
    if (chosen !== undefined) onChoose(chosen);
  };
  return (
    <label class="labelled">
      <span>{label}</span>
      <select value={value} onChange={choose}>
        {options.map(([option, words]) => (
          <option key={option} value={option}>
            {words}
          </option>
        ))}
      </select>
    </label>
  );
}

/** The options for choosing among parameters or compartments. */
export function inputOptions(inputs: readonly Input[]): MenuOption[] {
  return inputs.map((input) => [input.ascii, labelledName(locale.value, input)]);
}

/** The options for choosing among words, each of which has its phrase in a table. */
export function phraseOptions<Value extends string>(
  values: readonly Value[],
  phrases: Record<NoInfer<Value>, Phrase>,
): MenuOption<Value>[] {
  return values.map((value) => [value, translate(phrases[value])]);
}

export function Amount(props: NumberFieldProps): JSX.Element {
  return (
    <div class="labelled">
      <span>{props.label}</span>
      <NumberField {...props} />
    </div>
  );
}

interface SwitchProps {
  label: string;
  checked?: boolean;
  /** Off is `undefined`, as in the state, so that it leaves nothing in a link. */
  onToggle(on: true | undefined): void;
}

export function Switch({ label, checked = false, onToggle }: SwitchProps): JSX.Element {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={checked}
        onChange={({ currentTarget }) => onToggle(currentTarget.checked || undefined)}
      />
      {label}
    </label>
  );
}
