/** One of the three parts of an address. */
export type JIDPart = "local" | "domain" | "resource";

/** The rule that a part broke. */
export type JIDRule = "empty" | "length" | "character" | "context" | "bidi" | "idna" | "ip-literal" | "encoding";

/** A string that is not an XMPP address by RFC 7622. */
export class JIDError extends Error {
  override readonly name = "JIDError";
  /** The part at fault. */
  readonly part: JIDPart;
  /** The rule that it broke. */
  readonly rule: JIDRule;

  constructor(part: JIDPart, rule: JIDRule, value: string, reason: string, options?: ErrorOptions) {
    const shown = JSON.stringify(value.length > 64 ? `${value.slice(0, 64)}…` : value);
    super(`Invalid XMPP address: the ${part} part ${value ? `${shown} ` : ""}${reason}`, options);
    this.part = part;
    this.rule = rule;
  }
}

/** Names a character so that an invisible one can be found: `U+0020 " "`. */
export function describeCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return `U+${code} ${JSON.stringify(character)}`;
}
