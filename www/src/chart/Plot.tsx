import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { draw } from "#bindings";
import { type Frame, type Spec, valueAt } from "../shared/chart-spec.js";
import { isDark } from "../shell/theme.js";
import { language } from "../state/locale.js";
import { drag } from "../state/store.js";
import { chartOf } from "./chart.js";
import { shade } from "./palette.js";

interface Props {
  spec: Spec;
  label: string;
  class?: string;
  height?: number;
  /** Called with the horizontal value under the pointer or finger, and with nothing when it leaves. */
  onPoint?(x: number | undefined): void;
  /** Called with the values at a click. */
  onPick?(x: number, y: number): void;
  /** What to lay over the chart, given where its plot lies. */
  children?(frame: Frame): ComponentChildren;
}

/** A chart on a canvas that fills its box. */
export function Plot({
  spec,
  label,
  class: kind = "",
  height: tall,
  onPoint,
  onPick,
  children,
}: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [[width, height, density], setBox] = useState<[number, number, number]>([0, 0, 1]);
  const [frame, setFrame] = useState<Frame>();
  const [lang, hold, dark] = [language.value, drag.value, isDark.value];

  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const measure = (): void =>
      setBox([element.clientWidth, element.clientHeight, devicePixelRatio]);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    // Zooming changes the density without always changing the box.
    addEventListener("resize", measure);
    return () => {
      observer.disconnect();
      removeEventListener("resize", measure);
    };
  }, []);

  useLayoutEffect(() => {
    if (!canvas.current || width === 0 || height === 0) return;
    // During a drag the axis does not shrink, so that the curves move and not the scale.
    const held = hold && frame && frame.y.log === Boolean(spec.y.log) ? frame.y.values : [];
    const y = {
      ...spec.y,
      fixed: spec.y.fixed || (hold === "stay" && held.length > 0),
      include: [...(spec.y.include ?? []), ...held],
    };
    setFrame(
      draw(canvas.current, chartOf({ ...spec, y }, [width, height], shade), spec.columns, density),
    );
  }, [spec, width, height, density, lang, hold, dark]);

  const point = (event: PointerEvent): void => onPoint?.(frame && valueAt(frame.x, event.offsetX));
  // A finger leaves as soon as it lifts, and its reading should stay.
  const leave = (event: PointerEvent): void =>
    event.pointerType === "touch" ? undefined : onPoint?.(undefined);
  return (
    <div class={`plot ${kind}`} style={{ height: tall }}>
      <div role="img" aria-label={label}>
        <canvas
          ref={canvas}
          style={{ cursor: onPick && "crosshair" }}
          onClick={({ offsetX, offsetY }) =>
            frame && onPick?.(valueAt(frame.x, offsetX), valueAt(frame.y, offsetY))
          }
          onPointerDown={point}
          onPointerMove={point}
          onPointerLeave={leave}
        />
      </div>
      {frame && children?.(frame)}
    </div>
  );
}
