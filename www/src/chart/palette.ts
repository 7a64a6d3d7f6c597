import type { Input } from "../engine/protocol.js";

// After Okabe and Ito's palette for colour-blind readers, darkened to stand out on paper.
const WARM = [0xcc4a0a, 0xc98a00, 0xb5578f, 0x7a4a21];
const COOL = [0x0072b2, 0x00896a, 0x6b5fb5, 0x3d9fd1, 0x6c757d];
const DASHES = [[], [9, 5], [2, 4], [9, 4, 2, 4]];

export const THEME = { paper: 0xffffff, ink: 0x1f2a33, muted: 0x5c6770, grid: 0xeceae4 };

export interface Style {
  colour: number;
  dash: number[];
  width: number;
}

export function css(colour: number): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

/** Each compartment with its look. The infected are warm, the rest cool; dashes begin when the colours run out. */
export function styled(compartments: readonly Input[]): (Input & Style)[] {
  const [infected, others] = [true, false].map((side) => compartments.filter((one) => one.infected === side));
  return compartments.map((compartment) => {
    const [peers = [], colours] = compartment.infected ? [infected, WARM] : [others, COOL];
    const place = peers.indexOf(compartment);
    // The second stage of infection is usually the infectious one, and takes the strongest colour.
    const rank = compartment.infected && peers.length > 1 && place < 2 ? 1 - place : place;
    const dash = DASHES[Math.floor(rank / colours.length) % DASHES.length] ?? [];
    const width = compartments.length > 20 ? 1.25 : compartment.infected ? 2.5 : 2;
    return { ...compartment, colour: colours[rank % colours.length] ?? 0, dash, width };
  });
}
