// From a file's bytes to its text, in the encoding that is given or else the one that they show.

/** The bytes that are looked at to recognise UTF-16. They hold some lines of any table. */
const SAMPLE_BYTES = 4000;

/** In a table in UTF-16 nearly half the bytes are zeros. This share allows for other scripts. */
const LEAST_ZEROS = 1 / 8;

/** A file's text, and its encoding. */
export interface Decoded {
  text: string;
  encoding: string;
  /** Whether the encoding is a guess: nothing in a file says which Windows code page it has. */
  isGuess: boolean;
}

/**
 * Reads UTF-8 and UTF-16, with or without a byte-order mark. Anything else is taken for
 * Windows-1252, unless `encoding` is given.
 */
export function decode(bytes: Uint8Array, encoding?: string): Decoded {
  const known = encoding ?? utf16Encoding(bytes);
  if (known) return { text: new TextDecoder(known).decode(bytes), encoding: known, isGuess: false };

  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return { text, encoding: "utf-8", isGuess: false };
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    return { text, encoding: "windows-1252", isGuess: true };
  }
}

/** UTF-16 is known by its mark, or else by the zero byte that every digit and Latin letter has. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";

  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const evenZeros = sample.filter((byte, index) => byte === 0 && index % 2 === 0).length;
  const oddZeros = sample.filter((byte, index) => byte === 0 && index % 2 === 1).length;
  if (Math.abs(evenZeros - oddZeros) <= LEAST_ZEROS * sample.length) return undefined;
  return oddZeros > evenZeros ? "utf-16le" : "utf-16be";
}
