// Labelled controls for a toolbar.
import type { JSX } from "preact";
import { titled } from "../chart/run-blocks.js";
import type { Input } from "../shared/calls.js";
import { NumberField } from "./NumberField.js";

interface ChoiceProps {
  label: string;
  value: string | undefined;
  options: readonly (readonly [value: string, words: string])[];
  onChoose(value: string): void;
}

export function Choice({ label, value, options, onChoose }: ChoiceProps): JSX.Element {
  return (
    <label class="labelled">
      <span>{label}</span>
      <select value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value)}>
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
export function optionsOf(inputs: readonly Input[]): [string, string][] {
  return inputs.map((input) => [input.ascii, titled(input)]);
}

export function Amount(props: Parameters<typeof NumberField>[0]): JSX.Element {
  return (
    <div class="labelled">
      <span>{props.label}</span>
      <NumberField {...props} />
    </div>
  );
}

export function Switch({
  label,
  checked,
  onToggle,
}: {
  label: string;
  checked?: boolean;
  onToggle(on: true | undefined): void;
}): JSX.Element {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={checked ?? false}
        onChange={({ currentTarget }) => onToggle(currentTarget.checked || undefined)}
      />
      {label}
    </label>
  );
}
