// Takes Rust source, and gives the lines on which one `let` does the work of several: `let (a, b) =
// (x, y);`.
import { indexOfAny, tokenTrees } from "./tokens.mjs";

/** @typedef {import("./tokens.mjs").Token} Token */

/**
 * Whether the `let` at `start` builds a tuple or an array only to take it apart. One that can fail
 * to match, with `if` or `else`, does not end at its value.
 * @param {Token[]} tokens
 * @param {number} start
 */
function isPaired(tokens, start) {
  const pattern = tokens[start + 1];
  const equals = indexOfAny(tokens, start, ["=", ";"]);
  const value = tokens[equals + 1];
  if (!pattern?.children || value?.text !== pattern.text) return false;

  const isList = value.children?.some((token) => token.text === ",");
  return tokens[equals]?.text === "=" && isList && tokens[equals + 2]?.text === ";";
}

/**
 * @param {Token[]} tokens
 * @returns {number[]}
 */
function linesIn(tokens) {
  return tokens.flatMap(({ text, line, children }, i) => {
    if (children) return linesIn(children);
    return text === "let" && isPaired(tokens, i) ? [line] : [];
  });
}

/** @param {string} source */
export function pairedBindings(source) {
  return linesIn(tokenTrees(source));
}
