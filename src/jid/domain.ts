import { isIPv6 } from "node:net";
import { describeCharacter, JIDError } from "./errors.ts";
import { checkInputLength, checkLength } from "./length.ts";
import { checkClass } from "./precis.ts";
import { idna } from "./unicode-tables.ts";

const MAX_LABEL_BYTES = 63;
/** Names that need no IDNA processing, IPv4 addresses among them. */
const PLAIN_NAME = /^[a-z\d]+(?:[.-][a-z\d]+)*$/i;
const BAD_ASCII = /[^a-z\d.\-\x80-\uFFFF]/i;
const STRICT = { checkBidi: true, checkHyphens: true, checkJoiners: true, useSTD3ASCIIRules: true };

/** Enforces RFC 7622 §3.2: an IP literal, or a lower-case name in U-labels with no final dot. */
export function normalizeDomain(input: string): string {
  checkInputLength("domain", input);
  const name = input.replace(/[.\u3002\uFF0E\uFF61]$/, "");
  if (name.startsWith("[")) return normalizeIPLiteral(name);
  const plain = PLAIN_NAME.test(name);
  const domain = plain ? name.toLowerCase() : toUnicode(name);
  checkLength("domain", domain);
  if (!plain || domain.length > MAX_LABEL_BYTES) for (const label of domain.split(".")) checkLabel(label, domain);
  return domain;
}

function toUnicode(name: string): string {
  const bad = BAD_ASCII.exec(name)?.[0];
  if (bad) {
    const hint = bad === ":" ? "; leave out any port, and put an IPv6 address in brackets" : "";
    throw new JIDError("domain", "character", name, `must not contain ${describeCharacter(bad)}${hint}`);
  }
  // UTS #46 maps U+0345 to a letter before it normalises, which would tell equivalent spellings apart.
  const { domain, error } = idna().toUnicode(name.normalize("NFD"), STRICT);
  if (error) throw new JIDError("domain", "idna", name, "breaks the IDNA rules on hyphens, characters or direction");
  return domain;
}

function checkLabel(label: string, domain: string): void {
  if (label === "") throw new JIDError("domain", "empty", domain, "has an empty label");
  const encoded = PLAIN_NAME.test(label) ? label : idna().toASCII(label);
  if (encoded === null || encoded.length > MAX_LABEL_BYTES) {
    throw new JIDError("domain", "length", domain, `has a label of more than ${MAX_LABEL_BYTES} bytes in ASCII form`);
  }
  // UTS #46 lets through symbols and punctuation that IDNA2008, and so XMPP, does not.
  checkClass("domain", label, "identifier");
}

function normalizeIPLiteral(literal: string): string {
  // RFC 6874 adds a zone, written after an encoded percent sign.
  const [, address = "", zone = ""] = /^\[([\da-f:.]+)(%25(?:[\w.~-]|%[\da-f]{2})+)?\]$/i.exec(literal) ?? [];
  if (!isIPv6(address)) throw new JIDError("domain", "ip-literal", literal, "is not an IPv6 address in brackets");
  const canonical = `${new URL(`http://[${address}]`).hostname.slice(0, -1)}${zone}]`;
  checkLength("domain", canonical);
  return canonical;
}
