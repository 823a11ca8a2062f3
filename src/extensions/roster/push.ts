import { type Session, StanzaError } from "../../client/index.ts";
import type { JID } from "../../jid/index.ts";
import type { Element } from "../../xml/index.ts";
import { isFromAccount } from "../sender.ts";
import { NS_ROSTER, type RosterItem, readRosterItems } from "./item.ts";

/** The server's word that one contact changed (RFC 6121 §2.1.6). */
export interface RosterPush {
  readonly item: RosterItem;
  /** The roster's version after the change. */
  readonly version: string | undefined;
  /** The IQ itself. */
  readonly stanza: Element;
}

/** Reads a roster push; undefined for any other stanza, and for a push that is not from the account of `self`. */
export function readRosterPush(stanza: Element, self: JID): RosterPush | undefined {
  const query = stanza.name === "iq" && stanza.attrs.type === "set" && stanza.getChild("query", NS_ROSTER);
  if (!query || !isFromAccount(stanza, self)) return undefined;
  const [item, ...others] = readRosterItems(stanza);
  return item && others.length === 0 ? { item, version: query.attrs.ver, stanza } : undefined;
}

/** Acknowledges roster pushes. A forger gets what any unknown request gets. */
export function answerRosterPushes(session: Session): () => void {
  return session.mux.set({ name: "query", ns: NS_ROSTER }, (iq) => {
    if (!isFromAccount(iq, session.jid)) throw new StanzaError("service-unavailable");
  });
}
