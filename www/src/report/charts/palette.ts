// The colours and dashes of charts, as they are on paper. A colour is 0xRRGGBB.
import { byFamily } from "../../shared/names.js";
import type { ShownInput } from "../../shared/results.js";

// After Okabe and Ito's palette for colour-blind readers, darkened to stand out on paper.
const VERMILION = 0xcc4a0a;
const ORANGE = 0xc98a00;
const PURPLE = 0xb5578f;
const BROWN = 0x7a4a21;
const BLUE = 0x0072b2;
const GREEN = 0x00896a;
const VIOLET = 0x6b5fb5;
const SKY = 0x3d9fd1;
const GREY = 0x6c757d;

export const THEME = { paper: 0xffffff, ink: 0x1f2a33, muted: 0x5c6770, grid: 0xeceae4 };

/** For what rises or is unstable. */
export const WARM = VERMILION;
/** For what falls or is stable. */
export const COOL = BLUE;

const INFECTED_COLOURS = [VERMILION, ORANGE, PURPLE, BROWN];
const UNINFECTED_COLOURS = [BLUE, GREEN, VIOLET, SKY, GREY];
const RUN_COLOURS = [THEME.ink, VERMILION, BLUE, GREEN, ORANGE, PURPLE, VIOLET, SKY, BROWN, GREY];

/** The lengths of the dashes and gaps of each pattern. */
export const DASHES = [
  [],
  [10, 3],
  [2.5, 3],
  [10, 3, 2.5, 3],
  [5, 5],
  [16, 4],
  [10, 3, 2.5, 3, 2.5, 3],
];

/** With more compartments than this, thick lines would hide each other. */
const CROWDED = 20;
const WIDTHS = { crowded: 1.25, infected: 3, uninfected: 1.75, run: 2 };

export interface Style {
  colour: number;
  dash: number[];
  width: number;
}

export type StyledInput = ShownInput & Style;

/** Red, green and blue, each from 0 to 255. */
export function channelsOf(colour: number): [number, number, number] {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

/** The colour with each channel changed. */
export function mapChannels(
  colour: number,
  change: (level: number, channel: number) => number,
): number {
  let changed = 0;
  for (const [channel, level] of channelsOf(colour).entries()) {
    changed = (changed << 8) + Math.round(change(level, channel));
  }
  return changed;
}

export function hex(colour: number): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

function styleAt(index: number, colours: readonly number[], width: number): Style {
  const colour = colours[index % colours.length] ?? 0;
  return { colour, dash: DASHES[index % DASHES.length] ?? [], width };
}

/** The look of one of several runs. The first is the baseline. */
export function runStyle(index: number): Style {
  return styleAt(index, RUN_COLOURS, WIDTHS.run);
}

/**
 * Each compartment with its look: the infected warm and thick, and the rest cool and thin. The
 * members of a family share one, and a compartment that already has a look keeps it.
 */
export function styled(compartments: readonly ShownInput[]): StyledInput[] {
  const families = byFamily(compartments);
  const infected = families.filter((members) => members.some((member) => member.infected));
  const uninfected = families.filter((members) => !infected.includes(members));
  // The second stage of infection is usually the infectious one, and takes the strongest colour.
  infected.unshift(...infected.splice(1, 1));

  const styles = new Map<ShownInput, Style>();
  for (const members of families) {
    const style = infected.includes(members)
      ? styleAt(infected.indexOf(members), INFECTED_COLOURS, WIDTHS.infected)
      : styleAt(uninfected.indexOf(members), UNINFECTED_COLOURS, WIDTHS.uninfected);
    if (families.length > CROWDED) style.width = WIDTHS.crowded;
    for (const member of members) styles.set(member, style);
  }
  return compartments.map((member) => ({ ...(styles.get(member) ?? runStyle(0)), ...member }));
}
