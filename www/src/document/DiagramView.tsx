import type { JSX, RefObject } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { css } from "../chart/palette.js";
import type { Diagram, Point } from "./diagram.js";
import { Tex } from "./Tex.js";

/** Keeps `--breadth` at an element's width, in a browser that has no container units for the style sheet to do it with. */
function useBreadth(): RefObject<HTMLDivElement> {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element || CSS.supports("width", "1cqw")) return;
    const observer = new ResizeObserver(() =>
      element.style.setProperty("--breadth", `${element.clientWidth}px`),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return box;
}

/** The labels are HTML over the drawing, and both scale with the width that there is. */
export function DiagramView({
  diagram: { width, height, boxes, arrows },
  label,
}: {
  diagram: Diagram;
  label: string;
}): JSX.Element {
  const head = useId();
  const box = useBreadth();
  const place = ([x, y]: Point, size: number): JSX.CSSProperties => ({
    left: `${(100 * x) / width}%`,
    top: `${(100 * y) / height}%`,
    fontSize: `calc(${size / width} * var(--breadth))`,
  });
  return (
    <div
      ref={box}
      class="diagram"
      role="img"
      aria-label={label}
      style={{ maxWidth: 1.1 * width, minWidth: 0.62 * width }}
    >
      <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
        <marker
          id={head}
          viewBox="0 0 10 8"
          refX="9"
          refY="4"
          markerWidth="8"
          markerHeight="7"
          orient="auto"
        >
          <path d="M0 0L10 4L0 8z" fill="currentColor" />
        </marker>
        {arrows.map(({ path: [start, ...rest] }, at) => (
          <path
            key={at}
            d={`M${start}C${rest.join(" ")}`}
            fill="none"
            stroke="currentColor"
            stroke-width="1.1"
            marker-end={`url(#${head})`}
          />
        ))}
        {boxes.map(({ at: [x, y], size: [w, h], colour }, at) => (
          <rect
            key={at}
            x={x - w / 2}
            y={y - h / 2}
            width={w}
            height={h}
            rx="6"
            fill={css(colour)}
            fill-opacity="0.1"
            stroke={css(colour)}
            stroke-width="1.8"
          />
        ))}
      </svg>
      {[
        ...boxes.map(({ at, tex }) => ({ at, tex, size: 15 })),
        ...arrows.map(({ label: at, tex }) => ({ at, tex, size: 12 })),
      ].map(({ at, tex, size }, key) => (
        <span key={key} style={place(at, size)}>
          <Tex tex={`\\displaystyle ${tex}`} />
        </span>
      ))}
    </div>
  );
}
