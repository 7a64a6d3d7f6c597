// Charts are specified for paper. These are their colours as the screen shows them.

import { hex, mapChannels, THEME } from "../report/charts/palette.js";
import { isDark } from "../shell/theme.js";

const DARK_THEME = new Map([
  [THEME.paper, 0x1b2228],
  [THEME.ink, 0xe9e6df],
  [THEME.muted, 0xa6afb7],
  [THEME.grid, 0x2c353d],
]);

/** Light enough to stand out on the dark theme's paper. */
function lightened(colour: number): number {
  return mapChannels(colour, (level) => Math.min(255, 1.1 * level + 45));
}

export function screenColour(colour: number): number {
  if (!isDark.value) return colour;
  return DARK_THEME.get(colour) ?? lightened(colour);
}

export function cssColour(colour: number): string {
  return hex(screenColour(colour));
}
