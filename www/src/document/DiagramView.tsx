// The compartment diagram on the page. The labels are HTML over a drawing, and both scale with the
// width that there is.

import type { JSX, RefObject } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { cssColour } from "../chart/screen-colours.js";
import type { Diagram } from "../report/diagram.js";
import { stackBehind } from "../report/diagram.js";
import type { Point } from "../shared/chart-spec.js";
import { Tex } from "./Tex.js";

/** Between these scales the labels stay readable and in proportion. Below, the diagram scrolls. */
const LEAST_SCALE = 0.62;
const GREATEST_SCALE = 1.1;
const NAME_SIZE = 15;
const RATE_SIZE = 12;

/** Keeps `--breadth` at an element's width, where the style sheet has no container units for it. */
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

function curve([start, ...rest]: readonly Point[]): string {
  return `M${start}C${rest.join(" ")}`;
}

function Drawing({ diagram }: { diagram: Diagram }): JSX.Element {
  const arrowhead = useId();
  const outlined = diagram.boxes.filter(({ look }) => look !== "dots");
  const families = diagram.boxes.filter(({ look }) => look === "family");
  return (
    <svg viewBox={`0 0 ${diagram.width} ${diagram.height}`} aria-hidden="true">
      <marker
        id={arrowhead}
        viewBox="0 0 10 8"
        refX="9"
        refY="4"
        markerWidth="8"
        markerHeight="7"
        orient="auto"
      >
        <path d="M0 0L10 4L0 8z" fill="currentColor" />
      </marker>
      {diagram.arrows.map(({ path }, index) => (
        <path
          key={index}
          d={curve(path)}
          fill="none"
          stroke="currentColor"
          stroke-width="1.1"
          marker-end={`url(#${arrowhead})`}
        />
      ))}
      {families.map((box, index) => (
        <path
          key={index}
          d={curve(stackBehind(box))}
          fill="none"
          stroke={cssColour(box.colour)}
          stroke-width="1.2"
        />
      ))}
      {outlined.map(({ at: [x, y], width, height, colour }, index) => (
        <rect
          key={index}
          x={x - width / 2}
          y={y - height / 2}
          width={width}
          height={height}
          rx="6"
          fill={cssColour(colour)}
          fill-opacity="0.1"
          stroke={cssColour(colour)}
          stroke-width="1.8"
        />
      ))}
    </svg>
  );
}

export function DiagramView({ diagram, label }: { diagram: Diagram; label: string }): JSX.Element {
  const { width, height, boxes, arrows } = diagram;
  const box = useBreadth();
  const labels = [
    ...boxes.map(({ at, name }) => ({ at, formula: name, size: NAME_SIZE })),
    ...arrows.map(({ labelAt, rate }) => ({ at: labelAt, formula: rate, size: RATE_SIZE })),
  ];
  const placed = ([x, y]: Point, size: number): JSX.CSSProperties => ({
    left: `${(100 * x) / width}%`,
    top: `${(100 * y) / height}%`,
    fontSize: `calc(${size / width} * var(--breadth))`,
  });

  const limits = { maxWidth: GREATEST_SCALE * width, minWidth: LEAST_SCALE * width };
  return (
    <div ref={box} class="diagram" role="img" aria-label={label} style={limits}>
      <Drawing diagram={diagram} />
      {labels.map(({ at, formula, size }, index) => (
        <span key={index} style={placed(at, size)}>
          <Tex formula={formula} mode="large" />
        </span>
      ))}
    </div>
  );
}
