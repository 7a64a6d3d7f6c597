import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import type { KeyedInput } from "../shared/names.js";
import type { Input } from "../shared/results.js";
import { label, number, translate } from "../state/locale.js";
import type { State } from "../state/state.js";
import { adjust, commit, state } from "../state/store.js";
import { Name } from "../text/Name.js";
import { NumberField } from "./NumberField.js";
import { POSITIONS, positionOf, type Track, valueOn } from "./track.js";

interface Props {
  input: KeyedInput;
  track: Track;
}

/** The change that gives an input this value, or with none gives it back to the model. */
function setting(key: string, value: number | undefined): Partial<State> {
  const set = new Map(state.peek().set);
  if (value === undefined) set.delete(key);
  else set.set(key, value);
  return { set };
}

function captionOf(input: Input): string {
  if (input.label) return label(input.label);
  return input.derived ? translate(COMMON.follows) : "";
}

/** One parameter or initial value, with its slider and its field. */
export function Slider({ input, track }: Props): JSX.Element {
  const { key } = input;
  const suffix = input.isInitial ? "(0)" : "";
  const name = input.symbol + suffix;
  const chosen = state.value.set.get(key);
  const value = chosen ?? input.value;
  const position = positionOf(track, value);
  const words = captionOf(input);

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
