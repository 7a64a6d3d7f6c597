// How each kind of value is written in a link. A reader gives `undefined` for what it does not
// understand.

import { asciiName, pack, unpack } from "#bindings";
import { attempt } from "../engine/protocol.js";
import { readingsOf } from "../engine/readings.js";
import type { Data, DataSeries } from "../shared/settings.js";

export interface Codec<Value> {
  read(written: string): Value | undefined;
  write(value: Value): string;
}

export const textCodec: Codec<string> = {
  read: (written) => attempt(() => decodeURIComponent(written.replaceAll("+", " "))).value,
  write: encodeURIComponent,
};

/**
 * A number as JavaScript writes it, or anything that a field takes and that has only one reading.
 */
export const numberCodec: Codec<number> = {
  read(written) {
    const text = attempt(() => decodeURIComponent(written)).value ?? "";
    if (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(text))
      return Number.isFinite(Number(text)) ? Number(text) : undefined;
    const { en, id } = readingsOf(text);
    return en === id ? en : undefined;
  },
  write: (value) => String(value).replace("+", ""),
};

export const flagCodec: Codec<boolean> = {
  read: (written) => (written === "1" || written === "0" ? written === "1" : undefined),
  write: (value) => (value ? "1" : "0"),
};

export function oneOf<Word extends string>(choices: readonly Word[]): Codec<Word> {
  return {
    read: (written) => choices.find((choice) => choice === written),
    write: (choice) => choice,
  };
}

/** Elsewhere a plus sign stands for a space, but at the end of a group such as `60+` it is itself. */
export const groupCodec: Codec<string> = {
  read: (written) => textCodec.read(written.replace(/\+$/, "%2B")),
  write: textCodec.write,
};

/** `β` and `beta` are one name, and so are `I₁(0)` and `I1(0)`, or `C[a, b]` and `C[a,b]`. */
export const nameCodec: Codec<string> = {
  read(written) {
    const withPlusSigns = written.replace(/\+(?=[\],]|%5D|%2C)/gi, "%2B");
    return textCodec.read(withPlusSigns)?.replace(/^[^(]+/, asciiName) || undefined;
  },
  write: textCodec.write,
};

// Items are written with encodeURIComponent, which leaves none of the separators , ; : @ / as it
// is.

/** No link that the page writes has a list this long, and reading one would be slow. */
const TOO_MANY_ITEMS = 5000;

/**
 * A link that is written by hand may leave the comma of `C[a,b]` as it is. The search for the
 * bracket is kept short, so that a long link is still quick to read.
 */
const COMMA_OUTSIDE_BRACKETS = /,(?![^[\]]{0,200}\])/;

export function listOf<Item>(item: Codec<Item>, between = ","): Codec<readonly Item[]> {
  const separator = between === "," ? COMMA_OUTSIDE_BRACKETS : between;
  return {
    read(written) {
      const items = written === "" ? [] : written.split(separator, TOO_MANY_ITEMS).map(item.read);
      return items.length < TOO_MANY_ITEMS && items.every((one) => one !== undefined)
        ? items
        : undefined;
    },
    write: (items) => items.map(item.write).join(between),
  };
}

export function tupleOf<const Parts extends readonly unknown[]>(
  between: string,
  parts: { [At in keyof Parts]: Codec<Parts[At]> },
): Codec<Readonly<Parts>> {
  const codecs: readonly Codec<unknown>[] = parts;
  return {
    read(written) {
      const values = written
        .split(between, codecs.length + 1)
        .map((piece, index) => codecs[index]?.read(piece));
      return values.length === codecs.length && !values.includes(undefined)
        ? (values as unknown as Parts)
        : undefined;
    },
    write: (values) => codecs.map((codec, index) => codec.write(values[index])).join(between),
  };
}

/** The format version, a point, and the text's zlib stream in base64url. */
export const packedCodec: Codec<string> = {
  read(written) {
    const [, digits] = /^1\.([\w-]+)$/.exec(written) ?? [];
    const binary =
      digits && attempt(() => atob(digits.replaceAll("-", "+").replaceAll("_", "/"))).value;
    if (!binary) return undefined;
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
    return unpack(bytes);
  },
  write(text) {
    const binary = Array.from(pack(text), (byte) => String.fromCharCode(byte)).join("");
    return `1.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  },
};

function isData(value: Partial<Data> | null | undefined): value is Data {
  const { t, series } = value ?? {};
  const isSeries = (one: DataSeries | null): boolean =>
    typeof one?.name === "string" &&
    typeof one.formula === "string" &&
    Array.isArray(one.values) &&
    one.values.length === t?.length &&
    one.values.every((x) => x === null || typeof x === "number");
  return (
    Array.isArray(t) && t.every(Number.isFinite) && Array.isArray(series) && series.every(isSeries)
  );
}

/** JSON, packed as a text is. */
export const dataCodec: Codec<Data> = {
  read(written) {
    const json = packedCodec.read(written) ?? "";
    const { value } = attempt<Partial<Data> | null>(() => JSON.parse(json));
    return isData(value) ? value : undefined;
  },
  write: (value) => packedCodec.write(JSON.stringify(value)),
};
