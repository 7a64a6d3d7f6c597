import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import type { Input } from "../shared/calls.js";
import { label, number, translate } from "../state/locale.js";
import type { State } from "../state/state.js";
import { adjust, commit, state } from "../state/store.js";
import { Name } from "../text/Name.js";
import { NumberField } from "./NumberField.js";
import { POSITIONS, positionOf, type Track, valueOn } from "./track.js";

interface Props {
  input: Input;
  /** "(0)" for an initial value. */
  suffix: string;
  track: Track;
}

function setting(key: string, value: number | undefined): Partial<State> {
  const set = new Map(state.peek().set);
  if (value === undefined) set.delete(key);
  else set.set(key, value);
  return { set };
}

/** One parameter or initial value, with its slider and its field. */
export function Slider({ input, suffix, track }: Props): JSX.Element {
  const [key, name] = [input.ascii + suffix, input.symbol + suffix];
  const chosen = state.value.set.get(key);
  const value = chosen ?? input.value;
  const position = positionOf(track, value);
  const words = input.label ? label(input.label) : input.derived ? translate(COMMON.follows) : "";
  return (
    <div class="slider" data-changed={chosen !== undefined}>
      <span class="caption">
        <span class="symbol">
          <Name symbol={input.symbol} />
          {suffix}
        </span>
        <span class="label">{words}</span>
        {chosen !== undefined && (
          <button
            type="button"
            class="undo"
            aria-label={translate(COMMON.resetOne, { name })}
            onClick={() => commit(setting(key, undefined))}
          >
            ↺
          </button>
        )}
      </span>
      <input
        type="range"
        min={0}
        max={POSITIONS}
        value={position}
        style={{ "--filled": `${(100 * position) / POSITIONS}%` }}
        aria-label={`${name} ${words}`.trim()}
        aria-valuetext={number(value)}
        onInput={({ currentTarget }) =>
          adjust(setting(key, valueOn(track, currentTarget.valueAsNumber)), "grow")
        }
        onChange={() => commit()}
        onPointerUp={() => commit()}
      />
      <NumberField
        value={value}
        label={translate(COMMON.valueOf, { name })}
        onCommit={(typed) => commit(setting(key, typed))}
      />
    </div>
  );
}
