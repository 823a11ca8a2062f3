import { NS } from "../../client/index.ts";
import { type Element, faultOf } from "../../xml/index.ts";

// What can be told from one stanza alone.

/** What is wrong with a stanza; `KEPT` if nothing is; undefined if it could not have broken the rule. */
export type Flaw = string | undefined;

/** The stanza could have broken the rule, and did not. */
export const KEPT = "";

/** The namespace of XEP-0359. */
export const NS_STANZA_ID = "urn:xmpp:sid:0";

const words = (text: string): Set<string | undefined> => new Set(text.split(/\s+/));
const IQ_TYPES = words("get set result error");
const MESSAGE_TYPES = words("chat error groupchat headline normal");
const PRESENCE_TYPES = words("error probe subscribe subscribed unavailable unsubscribe unsubscribed");
const ERROR_TYPES = words("auth cancel continue modify wait");
const CONDITIONS = words(`bad-request conflict feature-not-implemented forbidden gone internal-server-error
  item-not-found jid-malformed not-acceptable not-allowed not-authorized policy-violation recipient-unavailable redirect
  registration-required remote-server-not-found remote-server-timeout resource-constraint service-unavailable
  subscription-required undefined-condition unexpected-request`);
// Only the structure: which letters a part may have depends on whether a server follows RFC 6122 or RFC 7622.
const ADDRESS = /^(?:[^\s"&'/:<>@]+@)?[^\s"&'/<>@]+(?:\/.+)?$/s;
const IN_UTC = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]00:00)$/;

/** RFC 6120 §11.3. A session's parser gives a stand-in for a stanza that it could not read. */
export function namespaces(stanza: Element): Flaw {
  const fault = faultOf(stanza);
  if (!fault) return KEPT;
  if (fault.condition === "policy-violation") return undefined;
  return fault.condition === "bad-namespace-prefix" ? "uses a prefix that it does not declare" : "misuses a namespace";
}

/** RFC 6120 §4.8.5. */
export function contentPrefix(stanza: Element): Flaw {
  const isPrefixed = (element: Element): boolean => element.name.includes(":") && element.ns === NS.client;
  return isPrefixed(stanza) || stanza.getChildElements().some(isPrefixed) ? "has a prefix for jabber:client" : KEPT;
}

/** RFC 6120 §8.1.2.1. An error may come from the malformed address that it is about, as in §8.3.3.8. */
export function sender({ attrs: { from, type } }: Element): Flaw {
  if (from === undefined || type === "error") return undefined;
  return ADDRESS.test(from) ? KEPT : "has a from that is no address";
}

/** RFC 6120 §8.2.3. */
export function iq(stanza: Element): Flaw {
  if (stanza.localName !== "iq") return undefined;
  const { type } = stanza.attrs;
  const { length } = stanza.getChildElements();
  if (!IQ_TYPES.has(type)) return "has no defined type";
  if (type === "error") return KEPT;
  if (length > 1) return "has several payloads";
  if (type === "result") return KEPT;
  return stanza.attrs.id === undefined ? "has no id" : length === 0 ? "has no payload" : KEPT;
}

/** RFC 6121 §5.2.2. */
export function messageType({ localName, attrs: { type } }: Element): Flaw {
  if (localName !== "message" || type === undefined) return undefined;
  return MESSAGE_TYPES.has(type) ? KEPT : "has no defined type";
}

/** RFC 6121 §4.7.1. */
export function presenceType({ localName, attrs: { type } }: Element): Flaw {
  if (localName !== "presence" || type === undefined) return undefined;
  return PRESENCE_TYPES.has(type) ? KEPT : "has no defined type";
}

/** RFC 6120 §8.3.2. */
export function error(stanza: Element): Flaw {
  if (stanza.attrs.type !== "error") return undefined;
  const details = stanza.getChild("error", stanza.ns);
  // XEP-0280 §7 and §8 have a copy keep the type of its original, whose error is then inside it.
  if (!details && stanza.getChildElements().some(({ ns }) => ns === "urn:xmpp:carbons:2")) return undefined;
  if (!details) return "has no error element";
  const conditions = details.getChildElements().filter((child) => child.ns === NS.stanzaErrors && !child.is("text"));
  if (conditions.length !== 1) return `has ${conditions.length === 0 ? "no condition" : "several conditions"}`;
  const name = conditions[0]?.localName;
  if (!CONDITIONS.has(name)) return `has the undefined condition ${name}`;
  return ERROR_TYPES.has(details.attrs.type) ? KEPT : `gives ${name} no defined type`;
}

/** XEP-0297 §3.2. */
export function forwardedNamespace(stanza: Element): Flaw {
  const inner = forwardedIn(stanza)?.getChild("message");
  if (!inner) return undefined;
  return inner.ns === NS.client || inner.ns === "jabber:server" ? KEPT : "forwards a message in another namespace";
}

/** XEP-0359 §3. */
export function stanzaIds(stanza: Element): Flaw {
  if (stanza.localName !== "message") return undefined;
  const inner = forwardedIn(stanza)?.getChild("message");
  const ids = (inner ?? stanza).getChildren("stanza-id", NS_STANZA_ID);
  if (ids.length === 0) return undefined;
  const verb = inner ? "forwards one with" : "has";
  if (ids.some(({ attrs }) => !attrs.id || !attrs.by)) return `${verb} a stanza id that lacks its id or its issuer`;
  return new Set(ids.map(({ attrs }) => attrs.by)).size < ids.length ? `${verb} two stanza ids of one issuer` : KEPT;
}

/** XEP-0203 §2. */
export function stamps(stanza: Element): Flaw {
  const delays = (forwardedIn(stanza) ?? stanza).getChildren("delay", "urn:xmpp:delay");
  if (delays.length === 0) return undefined;
  return delays.every(({ attrs }) => IN_UTC.test(attrs.stamp ?? "")) ? KEPT : "has a stamp that is no time in UTC";
}

/** XEP-0004 §3.2. */
export function fields(stanza: Element): Flaw {
  const all = formsIn(stanza, 3).map((form) => form.getChildren("field").filter(({ attrs }) => attrs.type !== "fixed"));
  if (all.length === 0) return undefined;
  for (const names of all.map((some) => some.map(({ attrs }) => attrs.var))) {
    if (names.includes(undefined)) return "has a form with a field that has no name";
    const twice = names.find((name, at) => names.indexOf(name) !== at);
    if (twice !== undefined) return `has a form with two fields named ${twice}`;
  }
  return KEPT;
}

/** The `<forwarded/>` of a carbon copy or an archive's result. */
export function forwardedIn(stanza: Element): Element | undefined {
  if (stanza.localName !== "message") return undefined;
  for (const child of stanza.children) {
    const forwarded = typeof child !== "string" && child.getChild("forwarded", "urn:xmpp:forward:0");
    if (forwarded) return forwarded;
  }
  return undefined;
}

function formsIn(element: Element, depth: number, forms: Element[] = []): Element[] {
  for (const child of element.children) {
    if (typeof child === "string") continue;
    if (child.is("x", "jabber:x:data")) forms.push(child);
    else if (depth > 1) formsIn(child, depth - 1, forms);
  }
  return forms;
}
