// The Name and Char productions of XML 1.0, fifth edition.
const NAME_START = String.raw`A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
const NAME = String.raw`[${NAME_START}][\u0300-\u036F${NAME_START}\-.0-9\xB7\u203F\u2040]*`;
const QUALIFIED_NAME = new RegExp(`^${NAME}(?::${NAME})?$`, "u");

/** Matches a character that no XML document can hold, not even as a reference. */
export const FORBIDDEN_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** Whether this is a legal element or attribute name, with at most one prefix. */
export function isQualifiedName(name: string): boolean {
  return QUALIFIED_NAME.test(name);
}

/** The index of the first character from `start` on that is not XML whitespace. */
export function skipWhitespace(text: string, start: number): number {
  let index = start;
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d) break;
  }
  return index;
}

/** Whether text holds nothing but XML whitespace. */
export function isBlank(text: string): boolean {
  return skipWhitespace(text, 0) === text.length;
}
