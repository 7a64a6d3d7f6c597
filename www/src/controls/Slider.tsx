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

/** The change that gives each input its value, or with none gives it back to the model. */
export function setting(values: readonly [string, number | undefined][]): Partial<State> {
  const set = new Map(state.peek().set);
  for (const [key, value] of values) {
    if (value === undefined) set.delete(key);
    else set.set(key, value);
  }
  return { set };
}

interface RowProps {
  symbol: string;
  isInitial: boolean;
  words: string;
  /** Several inputs that differ have none. */
  value: number | undefined;
  isChanged: boolean;
  track: Track;
  /** What a new value does to the state. With none, the model's own applies again. */
  change(value: number | undefined): Partial<State>;
}

/** A name, a slider and a field. */
export function SliderRow(props: RowProps): JSX.Element {
  const { symbol, words, value, isChanged, track, change } = props;
  const suffix = props.isInitial ? "(0)" : "";
  const name = symbol + suffix;
  const position = positionOf(track, value ?? track.low);

  return (
    <div class="slider" data-changed={isChanged}>
      <span class="caption">
        <span class="symbol">
          <Name symbol={symbol} />
          {suffix}
        </span>
        <span class="label">{words}</span>
        {isChanged && (
          <button
            type="button"
            class="undo"
            aria-label={translate(COMMON.resetOne, { name })}
            onClick={() => commit(change(undefined))}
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
        aria-valuetext={number(value ?? Number.NaN)}
        onInput={({ currentTarget }) =>
          adjust(change(valueOn(track, currentTarget.valueAsNumber)), "grow")
        }
        onChange={() => commit()}
        onPointerUp={() => commit()}
      />
      <NumberField
        value={value}
        label={translate(COMMON.valueOf, { name })}
        onCommit={(typed) => commit(change(typed))}
      />
    </div>
  );
}

function captionOf(input: Input): string {
  if (input.label) return label(input.label);
  return input.derived ? translate(COMMON.follows) : "";
}

/** One parameter or initial value. */
export function Slider({ input, track }: { input: KeyedInput; track: Track }): JSX.Element {
  const chosen = state.value.set.get(input.key);
  return (
    <SliderRow
      symbol={input.symbol}
      isInitial={input.isInitial}
      words={captionOf(input)}
      value={chosen ?? input.value}
      isChanged={chosen !== undefined}
      track={track}
      change={(value) => setting([[input.key, value]])}
    />
  );
}
