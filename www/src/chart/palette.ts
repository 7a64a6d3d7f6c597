import type { Input } from "../shared/calls.js";
import { isDark } from "../shell/theme.js";

// After Okabe and Ito's palette for colour-blind readers, darkened to stand out on paper.
const WARM = [0xcc4a0a, 0xc98a00, 0xb5578f, 0x7a4a21];
const COOL = [0x0072b2, 0x00896a, 0x6b5fb5, 0x3d9fd1, 0x6c757d];
export const DASHES = [
  [],
  [10, 3],
  [2.5, 3],
  [10, 3, 2.5, 3],
  [5, 5],
  [16, 4],
  [10, 3, 2.5, 3, 2.5, 3],
];

export const THEME = { paper: 0xffffff, ink: 0x1f2a33, muted: 0x5c6770, grid: 0xeceae4 };

/** For what rises or is unstable. */
export const GAIN = 0xcc4a0a;
/** For what falls or is stable. */
export const LOSS = 0x0072b2;

export interface Style {
  colour: number;
  dash: number[];
  width: number;
}

const DARK = new Map([
  [THEME.paper, 0x1b2228],
  [THEME.ink, 0xe9e6df],
  [THEME.muted, 0xa6afb7],
  [THEME.grid, 0x2c353d],
]);

/** Each of red, green and blue changed by a function. */
export function channels(colour: number, change: (level: number, shift: number) => number): number {
  return [16, 8, 0].reduce(
    (sum, shift) => sum + (Math.round(change((colour >> shift) & 255, shift)) << shift),
    0,
  );
}

/** A colour as the screen shows it. Charts are specified for paper, and lightened for the dark theme. */
export function shade(colour: number): number {
  return isDark.value
    ? (DARK.get(colour) ?? channels(colour, (level) => Math.min(255, 1.1 * level + 45)))
    : colour;
}

export function hex(colour: number): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

export function css(colour: number): string {
  return hex(shade(colour));
}

/** The look of one of several runs. The first is the baseline. */
export function runStyle(place: number): Style {
  const colours = [
    THEME.ink,
    0xcc4a0a,
    0x0072b2,
    0x00896a,
    0xc98a00,
    0xb5578f,
    0x6b5fb5,
    0x3d9fd1,
    0x7a4a21,
    0x6c757d,
  ];
  return {
    colour: colours[place % colours.length] ?? 0,
    dash: DASHES[place % DASHES.length] ?? [],
    width: 2,
  };
}

/** Each compartment with its look. The infected are warm and thick, the rest cool and thin, and dashes tell peers apart. */
export function styled(compartments: readonly Input[]): (Input & Style)[] {
  const [infected, others] = [true, false].map((side) =>
    compartments.filter((one) => one.infected === side),
  );
  return compartments.map((compartment) => {
    const [peers = [], colours] = compartment.infected ? [infected, WARM] : [others, COOL];
    const place = peers.indexOf(compartment);
    // The second stage of infection is usually the infectious one, and takes the strongest colour.
    const rank = compartment.infected && peers.length > 1 && place < 2 ? 1 - place : place;
    const dash = DASHES[rank % DASHES.length] ?? [];
    const width = compartments.length > 20 ? 1.25 : compartment.infected ? 3 : 1.75;
    return { ...compartment, colour: colours[rank % colours.length] ?? 0, dash, width };
  });
}
