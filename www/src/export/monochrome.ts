// A chart for print in black and white.
import { channels, DASHES, THEME } from "../chart/palette.js";
import type { ChartBlock } from "../document/blocks.js";

/** The grey that is as bright as a colour. Text and axes become black. */
export function grey(colour: number): number {
  const brightness =
    0.299 * (colour >> 16) + 0.587 * ((colour >> 8) & 255) + 0.114 * (colour & 255);
  return colour === THEME.ink || colour === THEME.muted ? 0 : channels(colour, () => brightness);
}

interface Look {
  colour: number;
  dash?: number[];
  width?: number;
}

/** Every curve in black. Curves that only their colour told apart are given different dashes. */
export function withoutColour(chart: ChartBlock): ChartBlock {
  const pattern = ({ dash = [], width }: Look): string => `${dash} ${width}`;
  const whole = (look: Look): string => `${look.colour} ${pattern(look)}`;
  const curves = [
    ...chart.spec.lines.filter(({ dots }) => !dots),
    ...chart.legend.filter(({ shape }) => !shape),
  ];
  const distinct = [...new Map(curves.map((look) => [whole(look), look])).values()];
  const clash = new Set(distinct.map(pattern)).size < distinct.length;
  const black = <Item extends Look>(look: Item): Item => {
    const place = distinct.findIndex((one) => whole(one) === whole(look));
    const restyled = clash &&
      place >= 0 && {
        dash: DASHES[place % DASHES.length],
        width: 1.6 + Math.floor(place / DASHES.length),
      };
    return { ...look, ...restyled, colour: 0 };
  };
  return {
    ...chart,
    spec: {
      ...chart.spec,
      lines: chart.spec.lines.map(black),
      marks: chart.spec.marks?.map(black),
    },
    legend: chart.legend.map((key) => (key.shape === "area" ? key : black(key))),
  };
}
