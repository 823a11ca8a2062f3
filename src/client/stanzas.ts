import { randomBytes } from "node:crypto";
import { type Element, xml } from "../xml/index.ts";
import { StanzaError } from "./errors.ts";
import { NS } from "./namespaces.ts";

const MESSAGE_TYPES = new Set(["chat", "error", "groupchat", "headline", "normal"]);
const ID_PREFIX = randomBytes(6).toString("hex");
let idCount = 0;

/** An id that no other stanza of this process has. It is no secret: check a reply's sender too. */
export function uniqueId(): string {
  return `${ID_PREFIX}-${(idCount++).toString(36)}`;
}

/** Whether a top-level element is a message, a presence or an IQ. */
export function isStanza(element: Element): boolean {
  if (!element.is("message") && !element.is("iq") && !element.is("presence")) return false;
  const { ns } = element;
  return ns === undefined || ns === NS.client || ns === NS.component;
}

/** Whether an element is an IQ of type `result` or `error`. */
export function isReply(element: Element): boolean {
  const { type } = element.attrs;
  return (type === "result" || type === "error") && element.is("iq") && isStanza(element);
}

/** A stanza's type, with the defaults of RFC 6121 §4.7.1 and §5.2.2 filled in. */
export function stanzaType(stanza: Element): string {
  const { type = "" } = stanza.attrs;
  if (stanza.is("message")) return MESSAGE_TYPES.has(type) ? type : "normal";
  return type === "" && stanza.is("presence") ? "available" : type;
}

/** The answer to an IQ request: an error, or a result with or without a payload. */
export function replyTo(request: Element, answer?: Element | StanzaError): Element {
  const failed = answer instanceof StanzaError;
  const { id, from, to } = request.attrs;
  // A server stamps a client's stanzas; a component must say which of its addresses speaks.
  const sender = request.ns === NS.component ? to : undefined;
  const type = failed ? "error" : "result";
  return xml("iq", { type, id, to: from, from: sender }, failed ? answer.toElement() : answer);
}

/** A request ready to send: the IQ itself if it has an id, or else a copy with a fresh one. */
export function asRequest(iq: Element): Element {
  if (!iq.is("iq") || (iq.attrs.type !== "get" && iq.attrs.type !== "set")) {
    throw new TypeError('Only an <iq/> of type "get" or "set" gets a reply. Use send() for anything else.');
  }
  if (iq.attrs.id !== undefined) return iq;
  const copy = iq.clone();
  copy.attrs.id = uniqueId();
  return copy;
}
