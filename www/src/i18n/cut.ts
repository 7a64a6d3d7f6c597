import type { Phrase } from "../shared/language.js";
import type { Locale } from "./locale.js";
import { LISTS } from "./phrases/lists.js";

/** The sentence that says that only `shown` of `count` items are shown, if that leaves any out. */
export function cutRemark(
  { translate }: Locale,
  items: Phrase,
  { shown, count }: { shown: number; count: number },
): string | undefined {
  if (count <= shown) return undefined;
  return translate(LISTS.cut, { shown, count, items: translate(items) });
}
