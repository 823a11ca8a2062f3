import { describeCharacter, JIDError } from "./errors.ts";
import { checkInputLength, checkLength } from "./length.ts";
import { checkBidi, checkClass } from "./precis.ts";

const VISIBLE_ASCII = /^[!-~]*$/;
const PRINTABLE_ASCII = /^[ -~]*$/;
const RESERVED_IN_LOCAL = /["&'/:<>@]/;
// Without half-width Hangul: it maps to characters that are refused, but NFKC would carry it on to valid syllables.
const WIDE_OR_NARROW = /[\uFF01-\uFF9F\uFFE0-\uFFEE]/g;

/** Enforces UsernameCaseMapped (RFC 8265 §3.3) and the further exclusions of RFC 7622 §3.3.1. */
export function normalizeLocal(input: string): string {
  checkInputLength("local", input);
  const ascii = VISIBLE_ASCII.test(input);
  const local = ascii ? input.toLowerCase() : mapUsername(input);
  checkLength("local", local);
  const reserved = RESERVED_IN_LOCAL.exec(local)?.[0];
  if (reserved) {
    const reason = `must not contain ${describeCharacter(reserved)}; JID.escapeLocal() can encode it`;
    throw new JIDError("local", "character", local, reason);
  }
  if (!ascii) {
    checkClass("local", local, "identifier");
    checkBidi("local", local);
  }
  return local;
}

/** Enforces OpaqueString (RFC 8265 §4.2). */
export function normalizeResource(input: string): string {
  checkInputLength("resource", input);
  const ascii = PRINTABLE_ASCII.test(input);
  const resource = ascii ? input : input.replace(/\p{Zs}/gu, " ").normalize("NFC");
  checkLength("resource", resource);
  if (!ascii) checkClass("resource", resource, "freeform");
  return resource;
}

function mapUsername(input: string): string {
  return input
    .replace(WIDE_OR_NARROW, (character) => character.normalize("NFKC"))
    .toLowerCase()
    .normalize("NFC");
}
