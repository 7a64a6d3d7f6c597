// A chart on a canvas that fills its box.

import type { ComponentChildren, JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { draw } from "#bindings";
import { chartInput } from "../report/charts/chart-input.js";
import type { Axis, Point, Spec } from "../shared/chart-spec.js";
import { isDark } from "../shell/theme.js";
import { language } from "../state/locale.js";
import { drag } from "../state/store.js";
import type { Frame, Scale } from "./scale.js";
import { valueAt } from "./scale.js";
import { screenColour } from "./screen-colours.js";

interface Props {
  spec: Spec;
  label: string;
  class?: string;
  height?: number;
  /** Called with the horizontal value under the pointer, and with nothing when it leaves. */
  onPoint?(x: number | undefined): void;
  /** Called with the values at a click. */
  onPick?(point: Point): void;
  /** What to lay over the chart, given where its plot lies. */
  children?(frame: Frame): ComponentChildren;
}

/** An element's size in CSS pixels, and the device pixels to each. */
function useSize(ref: RefObject<HTMLElement>): { width: number; height: number; density: number } {
  const [size, setSize] = useState({ width: 0, height: 0, density: 1 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;

    const measure = (): void =>
      setSize({
        width: element.clientWidth,
        height: element.clientHeight,
        density: devicePixelRatio,
      });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    // Zooming changes the density without always changing the box.
    addEventListener("resize", measure);
    return () => {
      observer.disconnect();
      removeEventListener("resize", measure);
    };
  }, []);
  return size;
}

/** During a drag the vertical axis does not shrink, so that the curves move and not the scale. */
function heldAxis(axis: Axis, before: Scale | undefined): Axis {
  if (!drag.value || before?.log !== Boolean(axis.log)) return axis;
  const include = [...(axis.include ?? []), ...before.values];
  return { ...axis, include, fixed: axis.fixed || drag.value === "stay" };
}

export function Plot(props: Props): JSX.Element {
  const { spec, label, onPoint, onPick, children } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, density } = useSize(canvas);
  const [frame, setFrame] = useState<Frame>();

  useLayoutEffect(() => {
    if (!canvas.current || width === 0 || height === 0) return;
    const held = { ...spec, y: heldAxis(spec.y, frame?.y) };
    const input = chartInput(held, {
      width,
      height,
      language: language.value,
      paint: screenColour,
    });
    setFrame(draw(canvas.current, input, spec.columns, density));
  }, [spec, width, height, density, language.value, drag.value, isDark.value]);

  const point = ({ offsetX }: PointerEvent): void => onPoint?.(frame && valueAt(frame.x, offsetX));
  const leave = ({ pointerType }: PointerEvent): void => {
    // A finger leaves as soon as it lifts, and its reading should stay.
    if (pointerType !== "touch") onPoint?.(undefined);
  };
  const pick = ({ offsetX, offsetY }: MouseEvent): void => {
    if (frame) onPick?.([valueAt(frame.x, offsetX), valueAt(frame.y, offsetY)]);
  };

  return (
    <div class={`plot ${props.class ?? ""}`} style={{ height: props.height }}>
      <div role="img" aria-label={label}>
        <canvas
          ref={canvas}
          style={{ cursor: onPick && "crosshair" }}
          onClick={pick}
          onPointerDown={point}
          onPointerMove={point}
          onPointerLeave={leave}
        />
      </div>
      {frame && children?.(frame)}
    </div>
  );
}
