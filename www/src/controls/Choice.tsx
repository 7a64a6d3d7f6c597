// Labelled controls for a toolbar.

import type { JSX } from "preact";
import { labelledName } from "../i18n/names.js";
import type { Phrase } from "../shared/language.js";
import type { KeyedInput } from "../shared/names.js";
import { plainName, splitName } from "../shared/names.js";
import type { Input } from "../shared/results.js";
import { locale, translate } from "../state/locale.js";
import type { NumberFieldProps } from "./NumberField.js";
import { NumberField } from "./NumberField.js";

/** Options with the same heading are listed under it, after those that have none. */
export type MenuOption<Value extends string = string> = readonly [
  value: Value,
  words: string,
  heading?: string,
];

/** What a `select` holds. */
export function Options({ options }: { options: readonly MenuOption[] }): JSX.Element {
  const plain: JSX.Element[] = [];
  const headed = new Map<string, JSX.Element[]>();
  for (const [value, words, heading] of options) {
    const list = heading ? (headed.get(heading) ?? []) : plain;
    if (heading) headed.set(heading, list);
    list.push(
      <option key={value} value={value}>
        {words}
      </option>,
    );
  }
  return (
    <>
      {plain}
      {[...headed].map(([heading, list]) => (
        <optgroup key={heading} label={heading}>
          {list}
        </optgroup>
      ))}
    </>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value | undefined;
  options: readonly MenuOption<Value>[];
  onChoose(value: Value): void;
}

export function Choice<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  const { label, value, options, onChoose } = props;
  const choose = ({ currentTarget }: JSX.TargetedEvent<HTMLSelectElement>): void => {
    const [chosen] = options.find(([option]) => option === currentTarget.value) ?? [];
    if (chosen !== undefined) onChoose(chosen);
  };
  return (
    <label class="labelled">
      <span>{label}</span>
      <select value={value} onChange={choose}>
        <Options options={options} />
      </select>
    </label>
  );
}

function headingOf({ family, symbol }: Input): string | undefined {
  return family === null ? undefined : plainName(splitName(symbol).family);
}

/** The options for choosing among parameters or compartments. */
export function inputOptions(inputs: readonly Input[]): MenuOption[] {
  return inputs.map((input) => [input.ascii, labelledName(locale.value, input), headingOf(input)]);
}

/** The same among parameters and initial values. */
export function keyedOptions(inputs: readonly KeyedInput[]): MenuOption[] {
  return inputs.map((input) => [input.key, input.shown, headingOf(input)]);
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
