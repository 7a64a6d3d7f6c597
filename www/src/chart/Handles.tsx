// A handle above each intervention, to move it in time by pointer or by the arrow keys.

import type { JSX } from "preact";
import { COMMON } from "../i18n/phrases/common.js";
import { spliced } from "../shared/lists.js";
import { parameterName } from "../shared/names.js";
import { clamp, decadeOf, rounded } from "../shared/numbers.js";
import type { Description } from "../shared/results.js";
import type { Intervention } from "../shared/settings.js";
import { number, translate } from "../state/locale.js";
import { adjust, commit, state } from "../state/store.js";
import type { Frame, Scale } from "./scale.js";
import { pixelOf, valueAt } from "./scale.js";

/** The steps that each key moves a handle by. */
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

/** A step is the power of ten that gives the axis at least so many. */
const LEAST_STEPS = 100;
/** Few enough to drop the rounding of floats, so that three steps of 0.1 are 0.3. */
const TIME_DIGITS = 12;

interface HandleProps {
  intervention: Intervention;
  name: string;
  scale: Scale;
  onMove(time: number): void;
}

function Handle({ intervention: [time, , value], name, scale, onMove }: HandleProps): JSX.Element {
  const [start, end] = scale.values;
  const step = decadeOf((end - start) / LEAST_STEPS);
  const moveTo = (wanted: number): void =>
    onMove(rounded(Math.round(clamp(wanted, start, end) / step) * step, TIME_DIGITS));

  const followPointer = (event: JSX.TargetedPointerEvent<HTMLElement>): void => {
    const handle = event.currentTarget;
    if (!handle.hasPointerCapture(event.pointerId)) return;
    const left = handle.offsetParent?.getBoundingClientRect().left ?? 0;
    moveTo(valueAt(scale, event.clientX - left));
  };
  const followKey = (event: KeyboardEvent): void => {
    const steps = KEY_STEPS[event.key];
    if (!steps) return;
    event.preventDefault();
    moveTo(time + steps * step);
  };

  return (
    <div
      class="handle"
      role="slider"
      tabIndex={0}
      aria-label={translate(COMMON.timeOfChange, { name })}
      aria-valuemin={start}
      aria-valuemax={end}
      aria-valuenow={time}
      style={{ left: pixelOf(scale, clamp(time, start, end)) }}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={followPointer}
      onLostPointerCapture={() => commit()}
      onKeyDown={followKey}
      onKeyUp={() => commit()}
    >
      {name} = {number(value, 3)}
    </div>
  );
}

export function Handles({ frame, model }: { frame: Frame; model: Description }): JSX.Element {
  const { at: interventions = [] } = state.value;
  const handles = interventions.map((intervention, index) => {
    const [, parameter, value] = intervention;
    const move = (time: number): void =>
      adjust({ at: spliced(interventions, index, [time, parameter, value]) }, "stay");
    return (
      <Handle
        key={index}
        intervention={intervention}
        name={parameterName(model, parameter)}
        scale={frame.x}
        onMove={move}
      />
    );
  });
  return <>{handles}</>;
}
