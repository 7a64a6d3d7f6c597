import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { draw } from "#bindings";
import { language } from "../i18n/language.js";
import { localDigits, THOUSANDS } from "../i18n/numbers.js";
import type { Language } from "../state/state.js";
import { isAdjusting } from "../state/store.js";
import { THEME } from "./palette.js";
import { type Frame, type Spec, valueAt } from "./spec.js";

const MONTHS: Record<Language, string> = {
  en: "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
  id: "Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des",
};

interface Props {
  spec: Spec;
  label: string;
  class?: string;
  /** Called with the horizontal value under the pointer or finger, and with nothing when it leaves. */
  onPoint?(x: number | undefined): void;
  /** What to lay over the chart, given where its plot lies. */
  children?(frame: Frame): ComponentChildren;
}

/** A chart on a canvas that fills its box. */
export function Plot({ spec, label, class: kind = "", onPoint, children }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [[width, height, density], setBox] = useState<[number, number, number]>([0, 0, 1]);
  const [frame, setFrame] = useState<Frame>();
  const [lang, holdsStill] = [language.value, isAdjusting.value];

  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const measure = (): void => setBox([element.clientWidth, element.clientHeight, devicePixelRatio]);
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
    const { columns, ...layers } = spec;
    // During a drag the axis may grow but not shrink, so that the curves move and not the scale.
    const held = holdsStill && frame && frame.y.log === Boolean(spec.y.log) ? frame.y.values : [];
    const chart = {
      ...layers,
      y: { ...spec.y, include: [...(spec.y.include ?? []), ...held] },
      size: [width, height],
      theme: { ...THEME, font: "system-ui, sans-serif", text: width < 480 ? 11 : 12.5 },
      locale: { decimal: localDigits(".", lang), thousands: THOUSANDS[lang], months: MONTHS[lang].split(" ") },
    };
    setFrame(draw(canvas.current, chart, columns, density));
  }, [spec, width, height, density, lang, holdsStill]);

  const point = (event: PointerEvent): void => onPoint?.(frame && valueAt(frame.x, event.offsetX));
  // A finger leaves as soon as it lifts, and its reading should stay.
  const leave = (event: PointerEvent): void => (event.pointerType === "touch" ? undefined : onPoint?.(undefined));
  return (
    <div class={`plot ${kind}`} role="img" aria-label={label}>
      <canvas ref={canvas} onPointerDown={point} onPointerMove={point} onPointerLeave={leave} />
      {frame && children?.(frame)}
    </div>
  );
}
