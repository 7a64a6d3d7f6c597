/** A file's text, and its encoding. */
export interface Decoded {
  text: string;
  encoding: string;
  /** Whether the encoding is a guess: nothing in a file says which Windows code page it has. */
  isGuess: boolean;
}

/** UTF-16 is known by its mark, or else by the zero bytes that every digit and Latin letter has. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 4000);
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  if (Math.abs(even - odd) <= start.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Reads UTF-8 and UTF-16, with or without a mark. Anything else is taken for Windows-1252, unless `encoding` is given. */
export function decode(bytes: Uint8Array, encoding?: string): Decoded {
  const known = encoding ?? wideEncoding(bytes);
  if (known) return { text: new TextDecoder(known).decode(bytes), encoding: known, isGuess: false };
  try {
    return {
      text: new TextDecoder("utf-8", { fatal: true }).decode(bytes),
      encoding: "utf-8",
      isGuess: false,
    };
  } catch {
    return {
      text: new TextDecoder("windows-1252").decode(bytes),
      encoding: "windows-1252",
      isGuess: true,
    };
  }
}
