// The state as the fragment of an address. docs/links.md gives the format.

import type { Diagnostic } from "#library/types.js";
import { attempt } from "../engine/protocol.js";
import { LANGUAGES } from "../i18n/language.js";
import { builtIn, DEFAULT_MODEL } from "../shared/built-in.js";
import type { Outcome } from "../shared/job.js";
import {
  type Codec,
  data,
  flag,
  listOf,
  name,
  number,
  oneOf,
  packed,
  tupleOf,
  words,
} from "./link-values.js";
import {
  COMPARISONS,
  DISTRIBUTIONS,
  LAYOUTS,
  LOSSES,
  MEASURES,
  METHODS,
  type State,
  THEMES,
  VIEWS,
} from "./state.js";

const VERSION = 1;
const LONGEST = 2_000_000;

type Fields = Required<Omit<State, "set">>;
type Key = keyof Fields;

const interventions = listOf(tupleOf(":", [number, name, number]));

const CODECS: { [K in Key]: Codec<Fields[K]> } = {
  model: words,
  text: packed,
  scenario: words,
  at: interventions,
  method: oneOf(METHODS),
  step: number,
  until: number,
  log: flag,
  rt: flag,
  hide: listOf(name),
  view: oneOf(VIEWS),
  vary: name,
  from: number,
  to: number,
  show: name,
  byr0: flag,
  plane: listOf(name),
  answer: words,
  of: listOf(name),
  compare: oneOf(COMPARISONS),
  kept: listOf(
    tupleOf("@", [words, words, listOf(tupleOf(":", [name, number])), interventions]),
    ";",
  ),
  lists: listOf(tupleOf(":", [name, listOf(number)]), ";"),
  panels: flag,
  h: number,
  data,
  large: flag,
  free: listOf(name),
  loss: oneOf(LOSSES),
  first: number,
  last: number,
  holdout: number,
  fit: flag,
  map: listOf(tupleOf(":", [name, number, number])),
  measure: oneOf(MEASURES),
  spread: listOf(tupleOf(":", [name, oneOf(DISTRIBUTIONS), number, number])),
  runs: number,
  paths: number,
  seed: number,
  sliders: listOf(name),
  host: words,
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

/** `v` comes first and `end` last, so that a link that was cut short anywhere can be told from a whole one. */
export function writeLink(state: State): string {
  const fields = Object.keys(CODECS).flatMap((key) => (isKey(key) ? writeField(state, key) : []));
  const values = [...state.set].map(
    ([key, value]) => `set.${name.write(key)}=${number.write(value)}`,
  );
  return `#${[`v=${VERSION}`, ...fields, ...values, "end=1"].join("&")}`;
}

function fault(code: string, args: Diagnostic["args"] = {}): Diagnostic {
  return { code, message: "", args };
}

function readValue<Value>(codec: Codec<Value>, key: string, written: string): Value {
  const value = codec.read(written);
  if (value === undefined)
    throw fault("link-bad-value", { name: key.slice(0, 80), text: written.slice(0, 80) });
  return value;
}

function readField<K extends Key>(state: Partial<Fields>, key: K, written: string): void {
  if (state[key] !== undefined) throw fault("link-repeats", { name: key });
  state[key] = readValue(CODECS[key], key, written);
}

function read(fragment: string): State {
  if (fragment.length > LONGEST) throw fault("link-too-long", { limit: LONGEST });
  const parts = fragment.replace(/^#/, "").split("&").filter(Boolean);
  const version = Number(parts.find((part) => part.startsWith("v="))?.slice(2) ?? VERSION);
  if (version > VERSION) throw fault("link-newer");
  const isWhole = parts.some((part) => part.startsWith("v=")) === parts.includes("end=1");
  if (version !== VERSION || !isWhole || parts.some((part) => !part.includes("=")))
    throw fault("link-cut");

  const fields: Partial<Fields> = {};
  const set = new Map<string, number>();
  for (const part of parts.filter((part) => part !== "end=1" && !part.startsWith("v="))) {
    const [key, written] = [part.slice(0, part.indexOf("=")), part.slice(part.indexOf("=") + 1)];
    if (isKey(key)) {
      readField(fields, key, written);
    } else if (key.startsWith("set.")) {
      const input = readValue(name, key, key.slice(4));
      if (set.has(input)) throw fault("link-repeats", { name: key.slice(0, 80) });
      set.set(input, readValue(number, key, written));
    } else {
      throw fault("link-unknown-key", { name: key.slice(0, 80) });
    }
  }
  if (fields.text !== undefined && fields.model !== undefined)
    throw fault("link-repeats", { name: "model" });
  if (fields.text === undefined) fields.model ??= DEFAULT_MODEL;
  if (fields.model !== undefined && !builtIn(fields.model)) {
    throw fault("link-unknown-model", { name: fields.model.slice(0, 80) });
  }
  return { ...fields, set };
}

/** The state that a fragment describes, or what is wrong with it. No part of a link is ever passed over. */
export function readLink(fragment: string): Outcome<State> {
  return attempt(() => read(fragment));
}
