import type { Element } from "../../xml/index.ts";
import { readDelay } from "../delay/delay.ts";

/** A message inside another (XEP-0297). */
export interface Forwarded {
  /** The inner message. */
  readonly message: Element;
  /** When the forwarder got it, if it says. */
  readonly stamp: Date | undefined;
}

/** Unwraps the message that an element forwards. The caller must have checked who sent the wrapper. */
export function readForwarded(wrapper: Element | undefined): Forwarded | undefined {
  const forwarded = wrapper?.getChild("forwarded", "urn:xmpp:forward:0");
  const message = forwarded?.getChild("message");
  return forwarded && message && { message, stamp: readDelay(forwarded)?.stamp };
}
