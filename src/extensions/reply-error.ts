import type { Element } from "../xml/index.ts";

/** A peer answered, but not with anything that its protocol allows. */
export class ReplyError extends Error {
  override readonly name = "ReplyError";
  /** What it sent. */
  readonly stanza: Element;

  constructor(problem: string, stanza: Element) {
    super(`${stanza.attrs.from ?? "The server"} ${problem}. Its reply is in this error's "stanza".`);
    this.stanza = stanza;
  }
}
