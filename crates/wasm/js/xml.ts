// As much of XML as the parts of a workbook need: elements by name, attributes and escapes. It
// takes the text of a part and builds no tree, so a large sheet costs little more than its text.
import { damagedWorkbook } from "./file-faults.js";

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

export interface XmlElement {
  /** What stands in the opening tag after the name. */
  attributes: string;
  content: string;
}

/**
 * Each element with this name, in any namespace. Such elements must not lie inside each other. The
 * search never goes back, so it takes linear time.
 */
export function* elements(xml: string, name: string): Generator<XmlElement> {
  const opening = new RegExp(`<((?:\\w{1,20}:)?${name})(?=[\\s/>])([^<>]*)>`, "g");
  for (let found = opening.exec(xml); found; found = opening.exec(xml)) {
    const [, tag, attributes = ""] = found;
    const start = opening.lastIndex;
    const end = attributes.endsWith("/") ? start : xml.indexOf(`</${tag}>`, start);
    if (end < 0) throw damagedWorkbook();
    opening.lastIndex = end;
    yield { attributes, content: xml.slice(start, end) };
  }
}

/**
 * The value of the first attribute whose name ends in `ending`, or "" if there is none. A space in
 * front of it asks for the whole name, and a colon for that name in any namespace.
 */
export function attribute({ attributes }: XmlElement, ending: string): string {
  const found = attributes.indexOf(`${ending}=`);
  if (found < 0) return "";
  const quote = found + ending.length + 1;
  return attributes.slice(quote + 1, attributes.indexOf(attributes[quote] ?? '"', quote + 1));
}

/** A text with XML's escapes, such as `&amp;`, and Excel's, such as `_x000D_`, replaced. */
export function unescaped(xml: string): string {
  const character = (whole: string, entity = "", hex?: string): string => {
    const codePoint = Number(hex ? `0x${hex}` : entity.replace("#x", "0x").replace("#", ""));
    // The table reader would take a text with a zero in it for a binary file.
    if (codePoint === 0) return " ";
    if (codePoint <= LAST_CODE_POINT) return String.fromCodePoint(codePoint);
    return ENTITIES[entity] ?? whole;
  };
  return xml.replace(/&(#?\w{1,8});|_x([\dA-F]{4})_/g, character);
}
