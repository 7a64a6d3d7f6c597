import type { JSX } from "preact";
import { cutRemark } from "../i18n/cut.js";
import type { Phrase } from "../shared/language.js";
import { locale } from "../state/locale.js";

interface Props {
  items: Phrase;
  shown: number;
  count: number;
}

/** Says that a list has been cut, if it has. */
export function CutNote({ items, shown, count }: Props): JSX.Element | null {
  const remark = cutRemark(locale.value, items, { shown, count });
  return remark ? <p class="aside">{remark}</p> : null;
}
