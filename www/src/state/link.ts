// The state as the fragment of an address. docs/links.md gives the format.

import { attempt } from "../engine/protocol.js";
import { pageFault } from "../i18n/page-fault.js";
import { builtIn, DEFAULT_MODEL } from "../shared/built-in.js";
import type { Outcome } from "../shared/job.js";
import { LANGUAGES } from "../shared/language.js";
import { COMPARISONS, DISTRIBUTIONS, LOSSES, MEASURES, METHODS } from "../shared/settings.js";
import {
  type Codec,
  dataCodec,
  flagCodec,
  groupCodec,
  listOf,
  nameCodec,
  numberCodec,
  oneOf,
  packedCodec,
  textCodec,
  tupleOf,
} from "./link-values.js";
import { LAYOUTS, type State, THEMES, VIEWS } from "./state.js";

const VERSION = 1;
/** Chromium takes no longer address. */
const LONGEST = 2_000_000;
/** The most of a damaged link that a message repeats. */
const LONGEST_QUOTE = 80;

type Fields = Required<Omit<State, "set">>;
type Key = keyof Fields;

const interventions = listOf(tupleOf(":", [numberCodec, nameCodec, numberCodec]));

const CODECS: { [K in Key]: Codec<Fields[K]> } = {
  model: textCodec,
  text: packedCodec,
  scenario: textCodec,
  at: interventions,
  method: oneOf(METHODS),
  step: numberCodec,
  until: numberCodec,
  log: flagCodec,
  rt: flagCodec,
  hide: listOf(nameCodec),
  groups: listOf(tupleOf(":", [textCodec, groupCodec])),
  split: listOf(nameCodec, ":"),
  view: oneOf(VIEWS),
  vary: nameCodec,
  from: numberCodec,
  to: numberCodec,
  show: nameCodec,
  byr0: flagCodec,
  plane: listOf(nameCodec),
  answer: textCodec,
  of: listOf(nameCodec),
  compare: oneOf(COMPARISONS),
  kept: listOf(
    tupleOf("@", [
      textCodec,
      textCodec,
      listOf(tupleOf(":", [nameCodec, numberCodec])),
      interventions,
    ]),
    ";",
  ),
  lists: listOf(tupleOf(":", [nameCodec, listOf(numberCodec)]), ";"),
  panels: flagCodec,
  h: numberCodec,
  data: dataCodec,
  large: flagCodec,
  free: listOf(nameCodec),
  loss: oneOf(LOSSES),
  first: numberCodec,
  last: numberCodec,
  holdout: numberCodec,
  fit: flagCodec,
  map: listOf(tupleOf(":", [nameCodec, numberCodec, numberCodec])),
  measure: oneOf(MEASURES),
  spread: listOf(tupleOf(":", [nameCodec, oneOf(DISTRIBUTIONS), numberCodec, numberCodec])),
  runs: numberCodec,
  paths: numberCodec,
  seed: numberCodec,
  sliders: listOf(nameCodec),
  host: textCodec,
  theme: oneOf(THEMES),
  lang: oneOf(LANGUAGES),
  ui: oneOf(LAYOUTS),
};

function isKey(key: string): key is Key {
  return Object.hasOwn(CODECS, key);
}

function writeField<K extends Key>(state: Partial<Fields>, key: K): string[] {
  const value: Fields[K] | undefined = state[key];
  return value === undefined ? [] : [`${key}=${CODECS[key].write(value)}`];
}

/**
 * `v` comes first and `end` last, so that a link that was cut short anywhere can be told from a
 * whole one.
 */
export function writeLink(state: State): string {
  const fields = Object.keys(CODECS).flatMap((key) => (isKey(key) ? writeField(state, key) : []));
  const values = [...state.set].map(
    ([key, value]) => `set.${nameCodec.write(key)}=${numberCodec.write(value)}`,
  );
  return `#${[`v=${VERSION}`, ...fields, ...values, "end=1"].join("&")}`;
}

function quote(text: string): string {
  return text.slice(0, LONGEST_QUOTE);
}

function decode<Value>(codec: Codec<Value>, key: string, written: string): Value {
  const value = codec.read(written);
  if (value !== undefined) return value;
  throw pageFault("link-bad-value", { name: quote(key), text: quote(written) });
}

function readField<K extends Key>(state: Partial<Fields>, key: K, written: string): void {
  if (state[key] !== undefined) throw pageFault("link-repeats", { name: key });
  state[key] = decode(CODECS[key], key, written);
}

/** The `key=value` parts of a fragment, without its version and its end, if the link is whole. */
function partsOf(fragment: string): string[] {
  if (fragment.length > LONGEST) throw pageFault("link-too-long", { limit: LONGEST });
  const parts = fragment.replace(/^#/, "").split("&").filter(Boolean);

  const versionPart = parts.find((part) => part.startsWith("v="));
  const version = versionPart ? Number(versionPart.slice("v=".length)) : VERSION;
  if (version > VERSION) throw pageFault("link-newer");

  // A link that was written by hand has neither a version nor an end.
  const isWhole = (versionPart !== undefined) === parts.includes("end=1");
  const arePairs = parts.every((part) => part.includes("="));
  if (version !== VERSION || !isWhole || !arePairs) throw pageFault("link-cut");
  return parts.filter((part) => part !== "end=1" && !part.startsWith("v="));
}

function read(fragment: string): State {
  const fields: Partial<Fields> = {};
  const set = new Map<string, number>();
  for (const part of partsOf(fragment)) {
    const key = part.slice(0, part.indexOf("="));
    const written = part.slice(key.length + 1);
    if (isKey(key)) {
      readField(fields, key, written);
    } else if (key.startsWith("set.")) {
      const input = decode(nameCodec, key, key.slice("set.".length));
      if (set.has(input)) throw pageFault("link-repeats", { name: quote(key) });
      set.set(input, decode(numberCodec, key, written));
    } else {
      throw pageFault("link-unknown-key", { name: quote(key) });
    }
  }

  if (fields.text === undefined) {
    fields.model ??= DEFAULT_MODEL;
    if (!builtIn(fields.model))
      throw pageFault("link-unknown-model", { name: quote(fields.model) });
  } else if (fields.model !== undefined) {
    throw pageFault("link-repeats", { name: "model" });
  }
  return { ...fields, set };
}

/**
 * The state that a fragment describes, or what is wrong with it. No part of a link is ever passed
 * over.
 */
export function readLink(fragment: string): Outcome<State> {
  return attempt(() => read(fragment));
}
