import { JIDError } from "./errors.ts";

const CODES = "20|22|26|27|2f|3a|3c|3e|40|5c";
// Either case, since a local part is lower-cased afterwards and `\2F` would then read as an escape.
const NEEDS_ESCAPE = new RegExp(String.raw`[ "&'/:<>@]|\\(?=${CODES})`, "gi");
const ESCAPE = new RegExp(String.raw`\\(${CODES})`, "g");

/** Applies XEP-0106 escaping. */
export function escapeLocal(text: string): string {
  if (text.startsWith(" ") || text.endsWith(" ")) {
    throw new JIDError("local", "character", text, "must not begin or end with a space, even an escaped one");
  }
  return text.replace(NEEDS_ESCAPE, (character) => `\\${character.charCodeAt(0).toString(16)}`);
}

/** Undoes XEP-0106 escaping. */
export function unescapeLocal(local: string): string {
  return local.replace(ESCAPE, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
