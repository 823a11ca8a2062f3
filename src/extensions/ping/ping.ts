import { type Session, uniqueId, type WaitOptions } from "../../client/index.ts";
import { type Element, xml } from "../../xml/index.ts";
import type { Address } from "../sender.ts";

export const NS_PING = "urn:xmpp:ping";

/** Pings an entity (XEP-0199), and resolves with the IQ result. */
export function ping(session: Session, to: Address, options?: WaitOptions): Promise<Element> {
  return session.request(xml("iq", { type: "get", to, id: uniqueId() }, xml("ping", { xmlns: NS_PING })), options);
}

/** Answers pings. */
export function answerPings(session: Session): () => void {
  return session.mux.get({ name: "ping", ns: NS_PING }, () => {});
}
