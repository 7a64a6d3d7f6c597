import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import type { Description } from "../shared/calls.js";
import { type Frame, pixelOf, valueAt } from "../shared/chart-spec.js";
import { replacing } from "../state/interventions.js";
import { number, translate } from "../state/locale.js";
import type { Intervention } from "../state/state.js";
import { adjust, commit, state } from "../state/store.js";
import { plainName } from "../text/Name.js";

const KEYS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

/** A handle above each intervention, to move it in time by pointer or by the arrow keys. */
export function Handles({
  frame: { x },
  model,
}: {
  frame: Frame;
  model: Description;
}): JSX.Element {
  const [{ at = [] }, [start, end]] = [state.value, x.values];
  const unit = 10 ** Math.floor(Math.log10((end - start) / 100));
  const handle = ([when, name, value]: Intervention, place: number): JSX.Element => {
    const symbol = plainName(model.parameters.find(({ ascii }) => ascii === name)?.symbol ?? name);
    const move = (time: number): void => {
      const rounded = Number(
        (Math.round(Math.min(end, Math.max(start, time)) / unit) * unit).toPrecision(12),
      );
      adjust({ at: replacing(at, place, [rounded, name, value] as const) }, "stay");
    };
    const follow = ({
      currentTarget,
      pointerId,
      clientX,
    }: JSX.TargetedPointerEvent<HTMLElement>): void => {
      const left = currentTarget.offsetParent?.getBoundingClientRect().left ?? 0;
      if (currentTarget.hasPointerCapture(pointerId)) move(valueAt(x, clientX - left));
    };
    const press = (event: KeyboardEvent): void => {
      const steps = KEYS[event.key];
      if (!steps) return;
      event.preventDefault();
      move(when + steps * unit);
    };
    return (
      <div
        key={place}
        class="handle"
        role="slider"
        tabIndex={0}
        aria-label={translate(COMMON.timeOfChange, { name: symbol })}
        aria-valuemin={start}
        aria-valuemax={end}
        aria-valuenow={when}
        style={{ left: pixelOf(x, Math.min(end, Math.max(start, when))) }}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={follow}
        onLostPointerCapture={() => commit()}
        onKeyDown={press}
        onKeyUp={() => commit()}
      >
        {symbol} = {number(value, 3)}
      </div>
    );
  };
  return <>{at.map(handle)}</>;
}
