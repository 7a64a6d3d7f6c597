// A chart's specification in the form that the bindings take, beside its columns.

import { localDigits, THOUSANDS } from "../../i18n/numbers.js";
import type { Spec } from "../../shared/chart-spec.js";
import type { Language } from "../../shared/language.js";
import { THEME } from "./palette.js";

const MONTHS: Record<Language, string> = {
  en: "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
  id: "Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des",
};

/** A chart as narrow as a phone has smaller text. */
const NARROW_WIDTH = 480;
const NARROW_TEXT_SIZE = 11;
export const CHART_TEXT_SIZE = 12.5;

export interface Drawing {
  width: number;
  height: number;
  language: Language;
  /** The colour to use for each of the chart's own. */
  paint(colour: number): number;
}

/** The bindings take a missing field for its default, but not one that is undefined. */
function withoutUndefined(item: object): object {
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined));
}

export function chartInput(spec: Spec, { width, height, language, paint }: Drawing): object {
  const painted = (items: readonly { colour: number }[] = []): object[] =>
    items.map((item) => withoutUndefined({ ...item, colour: paint(item.colour) }));
  const colours = Object.entries(THEME).map(([part, colour]) => [part, paint(colour)]);

  return {
    x: withoutUndefined(spec.x),
    y: withoutUndefined(spec.y),
    size: [width, height],
    rules: spec.rules ?? [],
    lines: painted(spec.lines),
    bands: painted(spec.bands),
    bars: painted(spec.bars),
    marks: painted(spec.marks),
    theme: {
      ...Object.fromEntries(colours),
      font: "system-ui, sans-serif",
      text: width < NARROW_WIDTH ? NARROW_TEXT_SIZE : CHART_TEXT_SIZE,
    },
    locale: {
      decimal: localDigits(".", language),
      thousands: THOUSANDS[language],
      months: MONTHS[language].split(" "),
    },
  };
}
