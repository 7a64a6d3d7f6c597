import type { Language } from "../i18n/language.js";
import { localDigits, THOUSANDS } from "../i18n/numbers.js";
import type { Spec } from "../shared/chart-spec.js";
import { language } from "../state/locale.js";
import { THEME } from "./palette.js";

const MONTHS: Record<Language, string> = {
  en: "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
  id: "Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des",
};

/** A specification with its size and language, and each colour as `paint` has it, for the bindings to take beside its columns. */
export function chartOf(
  { x, y, lines, bands, bars, marks, rules }: Spec,
  size: [number, number],
  paint: (colour: number) => number,
): object {
  const lang = language.value;
  // The bindings take a missing field for its default, but not one that is undefined.
  const defined = (item: object): object =>
    Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined));
  const painted = (items: readonly { colour: number }[] = []): object[] =>
    items.map((item) => defined({ ...item, colour: paint(item.colour) }));
  const colours = Object.entries(THEME).map(([part, colour]) => [part, paint(colour)]);
  return {
    x: defined(x),
    y: defined(y),
    size,
    rules: rules ?? [],
    lines: painted(lines),
    bands: painted(bands),
    bars: painted(bars),
    marks: painted(marks),
    theme: {
      ...Object.fromEntries(colours),
      font: "system-ui, sans-serif",
      text: size[0] < 480 ? 11 : 12.5,
    },
    locale: {
      decimal: localDigits(".", lang),
      thousands: THOUSANDS[lang],
      months: MONTHS[lang].split(" "),
    },
  };
}
