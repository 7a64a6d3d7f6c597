import type { JSX } from "preact";
import type { LegendEntry } from "../report/blocks.js";
import { cssColour } from "./screen-colours.js";

/** The sample of a line, a dot or an area in a legend. */
export function Swatch({ look }: { look: Omit<LegendEntry, "label"> }): JSX.Element {
  const { colour, dash = [], width = 2, shape } = look;
  const paint = cssColour(colour);
  return (
    <svg class="swatch" viewBox="0 0 26 10" aria-hidden="true">
      {shape === undefined && (
        <path
          d="M0 5H26"
          stroke={paint}
          stroke-width={width + 0.5}
          stroke-dasharray={dash.join(" ")}
        />
      )}
      {shape === "area" && <rect width="26" height="10" fill={paint} />}
      {(shape === "dot" || shape === "ring") && (
        <circle
          cx="13"
          cy="5"
          r={shape === "dot" && look.width ? width - 0.9 : 4}
          stroke={paint}
          stroke-width="1.8"
          fill={shape === "dot" ? paint : "none"}
        />
      )}
    </svg>
  );
}
