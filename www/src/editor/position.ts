import type { Text } from "@codemirror/state";

/**
 * The editor's offset of a line and column. The engine counts characters, the editor UTF-16 units.
 */
export function offsetOf(doc: Text, line: number, column: number): number {
  const { from, text } = doc.line(line);
  return from + [...text].slice(0, column - 1).join("").length;
}
