// A chart for print in black and white.

import type { ChartBlock, LegendEntry } from "../blocks.js";
import { channelsOf, DASHES, mapChannels, THEME } from "./palette.js";

const BLACK = 0x000000;
/** The width of a restyled curve. Each time the dashes run out, the curves get a pixel wider. */
const FIRST_WIDTH = 1.6;

/** The grey that is as bright as a colour, by the weights of ITU-R BT.601. Text becomes black. */
export function grey(colour: number): number {
  if (colour === THEME.ink || colour === THEME.muted) return BLACK;
  const [red, green, blue] = channelsOf(colour);
  const brightness = 0.299 * red + 0.587 * green + 0.114 * blue;
  return mapChannels(colour, () => brightness);
}

type Look = Pick<LegendEntry, "colour" | "dash" | "width">;

function patternKey({ dash = [], width }: Look): string {
  return `${dash} ${width}`;
}

function lookKey(look: Look): string {
  return `${look.colour} ${patternKey(look)}`;
}

/** Every curve in black. Curves that only their colour told apart are given different dashes. */
export function withoutColour(chart: ChartBlock): ChartBlock {
  const { spec, legend } = chart;
  const looks = [
    ...spec.lines.filter(({ dots }) => !dots),
    ...legend.filter(({ shape }) => !shape),
  ];
  const distinct = [...new Set(looks.map(lookKey))];
  const needsDashes = new Set(looks.map(patternKey)).size < distinct.length;

  const inBlack = <Item extends Look>(item: Item): Item => {
    const index = distinct.indexOf(lookKey(item));
    if (!needsDashes || index < 0) return { ...item, colour: BLACK };
    const dash = DASHES[index % DASHES.length];
    const width = FIRST_WIDTH + Math.floor(index / DASHES.length);
    return { ...item, colour: BLACK, dash, width };
  };
  return {
    ...chart,
    spec: { ...spec, lines: spec.lines.map(inBlack), marks: spec.marks?.map(inBlack) },
    legend: legend.map((entry) => (entry.shape === "area" ? entry : inBlack(entry))),
  };
}
