import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { css } from "../chart/palette.js";
import type { Diagram, Point } from "./diagram.js";
import { Tex } from "./Tex.js";

/** The labels are HTML over the drawing, and both scale with the width that there is. */
export function DiagramView({
  diagram: { width, height, boxes, arrows },
  label,
}: {
  diagram: Diagram;
  label: string;
}): JSX.Element {
  const head = useId();
  const place = ([x, y]: Point, size: number): JSX.CSSProperties => ({
    left: `${(100 * x) / width}%`,
    top: `${(100 * y) / height}%`,
    fontSize: `${(100 * size) / width}cqw`,
  });
  return (
    <div class="diagram" role="img" aria-label={label} style={{ maxWidth: 1.1 * width, minWidth: 0.62 * width }}>
      <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
        <marker id={head} viewBox="0 0 10 8" refX="9" refY="4" markerWidth="8" markerHeight="7" orient="auto">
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
