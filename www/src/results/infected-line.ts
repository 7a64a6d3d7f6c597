// The line `infected:` in a model's text, which says which compartments are the infection.
import { spliced } from "../shared/lists.js";

const INFECTED_LINE = /^\s*(infected|terinfeksi)\s*:/i;

function indexIn(lines: readonly string[]): number {
  return lines.findIndex((line) => INFECTED_LINE.test(line));
}

export function hasInfectedLine(text: string): boolean {
  return indexIn(text.split("\n")) >= 0;
}

/** The text with that line at its end, or with no compartments without it. */
export function withInfectedLine(text: string, compartments: readonly string[]): string {
  const lines = text.split("\n");
  const index = indexIn(lines);
  const rest = (index < 0 ? lines : spliced(lines, index)).join("\n").trimEnd();
  return compartments.length > 0 ? `${rest}\ninfected: ${compartments.join(", ")}\n` : `${rest}\n`;
}
