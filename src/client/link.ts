import type { JID } from "../jid/index.ts";
import type { Element } from "../xml/index.ts";

/** Takes what arrives on a link. */
export interface Receiver {
  element(element: Element): void;
  /** Called once, last: with the cause, or with nothing after `close()`. */
  end(error?: Error): void;
}

/** A negotiated stream as a session sees it. An extension can put one of its own in between: see `Session.layer`. */
export interface Link {
  /** The bound address. */
  readonly jid: JID | undefined;
  /** The id in the server's latest stream header. */
  readonly id: string | undefined;
  /** The server's latest `<stream:features/>`. */
  readonly features: Element;
  /** Whether the server closed the stream, as opposed to the connection just breaking. */
  readonly closingTag: boolean;
  send(element: Element): Promise<void>;
  /** Hands all that has come and will come to this receiver, in place of any earlier one. */
  deliverTo(receiver: Receiver): void;
  close(): Promise<void>;
  destroy(cause?: Error): void;
}
