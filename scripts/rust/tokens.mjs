// Takes Rust source, and gives its token trees: the tokens without comments, nested by their
// brackets. See the chapter "Tokens" of the Rust Reference.

/**
 * A word, a literal or a mark; or a pair of brackets, whose `text` is the opening one.
 * @typedef {{ text: string, line: number, children?: Token[] }} Token
 */

const CLOSING = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

const PATTERNS = [
  /\s+/,
  /\/\/.*/,
  /\/\*/,
  /[bc]?r(?<hashes>#*)"[\s\S]*?"\k<hashes>/,
  /[bc]?"(?:\\[\s\S]|[^"\\])*"/,
  /b?'(?:\\.[^']*|[^'\\])'/,
  // A name, a number or a lifetime.
  /'?[\p{L}\p{N}_]+/u,
  /::|[\s\S]/,
];
const TOKEN = new RegExp(PATTERNS.map((pattern) => pattern.source).join("|"), "uy");

/**
 * The block comment that begins at `start`. Such comments nest.
 * @param {string} source
 * @param {number} start
 */
function blockComment(source, start) {
  let depth = 0;
  for (const mark of source.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return source.slice(start, start + mark.index + mark[0].length);
  }
  return source.slice(start);
}

/**
 * @param {string} source
 * @returns {Generator<Token>}
 */
function* flatTokens(source) {
  let position = 0;
  let line = 1;
  while (position < source.length) {
    TOKEN.lastIndex = position;
    let text = TOKEN.exec(source)?.[0] ?? source.slice(position);
    if (text === "/*") text = blockComment(source, position);

    const isSpaceOrComment = /^(\s|\/\/|\/\*)/.test(text);
    if (!isSpaceOrComment) yield { text, line };
    position += text.length;
    line += text.split("\n").length - 1;
  }
}

/**
 * @param {string} source
 * @returns {Token[]}
 */
export function tokenTrees(source) {
  /** @type {Token[]} */
  const trees = [];
  /** @type {Token[]} */
  const open = [];
  for (const token of flatTokens(source)) {
    const innermost = open.at(-1);
    if (innermost && token.text === CLOSING.get(innermost.text)) {
      open.pop();
      continue;
    }

    (innermost?.children ?? trees).push(token);
    if (CLOSING.has(token.text)) {
      token.children = [];
      open.push(token);
    }
  }

  if (open[0]) throw new Error(`The bracket on line ${open[0].line} is never closed`);
  return trees;
}

/**
 * Whether a token is a name or a keyword.
 * @param {Token | undefined} token
 */
export function isWord(token) {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(token?.text ?? "");
}

/**
 * Tokens as text, with no spaces.
 * @param {Token[]} tokens
 * @returns {string}
 */
export function spelling(tokens) {
  const parts = tokens.map(({ text, children }) =>
    children ? text + spelling(children) + CLOSING.get(text) : text,
  );
  return parts.join("");
}

/**
 * The index of the first token from `start` on that is one of `texts`, or else the number of
 * tokens.
 * @param {Token[]} tokens
 * @param {number} start
 * @param {string[]} texts
 */
export function indexOfAny(tokens, start, texts) {
  const index = tokens.findIndex((token, i) => i >= start && texts.includes(token.text));
  return index < 0 ? tokens.length : index;
}
