import { type Attributes, type Element, xml } from "xmpp-integration/client";
import { NS } from "../kit/stanzas.ts";

/** A harmless request in the protocol that a feature names. */
export interface Request {
  readonly type: "get" | "set";
  readonly payload: () => Element;
  /** A server advertises it on its domain, and a user asks their own account. */
  readonly ofAccount?: boolean;
}

const get = (name: string, xmlns: string, attrs: Attributes = {}): Request => ({
  type: "get",
  payload: () => xml(name, { xmlns, ...attrs }),
});
const own = (request: Request): Request => ({ ...request, ofAccount: true });
const plain = (name: string, ...features: string[]): Record<string, Request> =>
  Object.fromEntries(features.map((feature) => [feature, get(name, feature)]));
const COMMANDS = "http://jabber.org/protocol/commands";
const OFFLINE = "http://jabber.org/protocol/offline";

/** The features that one request shows to be there, wherever they are advertised. coverage.yaml accounts for the rest. */
export const PROTOCOLS: Readonly<Record<string, Request>> = {
  ...plain("query", NS.discoInfo, NS.discoItems, "jabber:iq:last", "jabber:iq:register", "jabber:iq:time"),
  ...plain("query", "jabber:iq:version", "urn:xmpp:mam:tmp"),
  ...plain("services", "urn:xmpp:extdisco:1", "urn:xmpp:extdisco:2"),
  ...plain("vcard", "urn:ietf:params:xml:ns:vcard-4.0"),
  ...plain("unique", "http://jabber.org/protocol/muc#unique"),
  ...plain("subscriptions", "urn:xmpp:mucsub:0"),
  ...plain("ping", NS.ping),
  ...plain("time", "urn:xmpp:time"),
  // A request with no file in it is refused, but not as one of an unknown protocol.
  ...plain("request", "eu:siacs:conversations:http:upload", "urn:xmpp:http:upload", "urn:xmpp:http:upload:0"),
  ...Object.fromEntries(
    ["urn:xmpp:mam:0", "urn:xmpp:mam:1", "urn:xmpp:mam:2"].map((ns) => [ns, { ...get("query", ns), type: "set" }]),
  ),
  [COMMANDS]: get("query", NS.discoItems, { node: COMMANDS }),
  [OFFLINE]: own(get("query", NS.discoItems, { node: OFFLINE })),
  [NS.roster]: own(get("query", NS.roster)),
  "jabber:iq:privacy": own(get("query", "jabber:iq:privacy")),
  "jabber:iq:private": own({
    type: "get",
    payload: () => xml("query", { xmlns: "jabber:iq:private" }, xml("note", { xmlns: NS.unknown })),
  }),
  "urn:xmpp:blocking": own(get("blocklist", "urn:xmpp:blocking")),
  "urn:xmpp:carbons:2": own({ ...get("disable", "urn:xmpp:carbons:2"), type: "set" }),
  "vcard-temp": own(get("vCard", "vcard-temp")),
};
