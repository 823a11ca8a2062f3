import { NS } from "../../client/index.ts";
import { JID } from "../../jid/index.ts";
import { type Element, parse } from "../../xml/index.ts";
import { type Flaw, forwardedIn, KEPT, NS_STANZA_ID } from "./form.ts";

/** The connections of a test that have one name. */
export interface Party {
  /** The full addresses that they were bound to. A component has none. */
  readonly addresses: string[];
  /** The ids of the requests that came since the last binding, each with its sender. */
  readonly asked: Set<string>;
  /** It has resumed a session, and so may rightly get a stanza for a second time. */
  hasResumed: boolean;
}

/** What one test has sent and been given so far, for the rules that take more than one stanza to judge. */
export class Dealings {
  readonly #sent: Element[] = [];
  readonly #sentAsText: string[] = [];
  readonly #iqs = new Map<string, { requests: Element[]; answersSent: number; answersGot: number }>();
  /** For each issuer, the text of the message that it gave each id to. */
  readonly #issued = new Map<string, Map<string, string>>();

  /** Notes what a connection has sent. */
  noteSent(data: Element | string): void {
    if (typeof data === "string") return void this.#sentAsText.push(data);
    this.#sent.push(data);
    if (data.localName !== "iq") return;
    const iqs = this.#iqsWith(data.attrs.id);
    if (isAnswer(data)) iqs.answersSent++;
    else iqs.requests.push(data);
  }

  /** Whether the test has sent such a stanza. What it sent as text counts if that is whole stanzas. */
  hasSent(isSuch: (stanza: Element) => boolean): boolean {
    return this.#sent.some(isSuch) || this.#sentAsText.flatMap(stanzasIn).some(isSuch);
  }

  /** The request that a stanza answers, if that can be told. */
  requestOf(stanza: Element): Element | undefined {
    const requests = isAnswer(stanza) ? this.#iqs.get(stanza.attrs.id ?? "")?.requests : undefined;
    return requests?.length === 1 ? requests[0] : undefined;
  }

  /** RFC 6120 §8.1.1.1. A stored message may name another resource, so only the account is compared. */
  recipient({ attrs: { to } }: Element, { addresses }: Party): Flaw {
    if (to === undefined || addresses.length === 0) return undefined;
    return addresses.some((own) => own === to || isSame(bare(own), bare(to))) ? KEPT : "is addressed to someone else";
  }

  /** RFC 6120 §8.1.2.1. An error may come from elsewhere, so as not to leak or repeat an address (§8.3.1). */
  answerer(stanza: Element, { addresses }: Party): Flaw {
    const request = stanza.attrs.type === "result" && this.requestOf(stanza);
    if (!request || addresses.length === 0 || request.getChild("bind")) return undefined;
    const [{ to }, { from }] = [request.attrs, stanza.attrs];
    // No address stands for the account. A server may speak for that as itself (§10.3.3).
    const fits = (own: string): boolean =>
      isSame(to ?? bare(own), from ?? bare(own)) || (to === undefined && from === bare(own).replace(/.*@/, ""));
    if (to === from || addresses.some(fits)) return KEPT;
    return from === undefined ? "lacks the address that was asked" : "comes from another address than was asked";
  }

  /** RFC 6120 §8.2.3. */
  oneAnswer(stanza: Element, { hasResumed }: Party): Flaw {
    if (!isAnswer(stanza) || hasResumed) return undefined;
    const { id = "" } = stanza.attrs;
    const iqs = this.#iqsWith(id);
    if (++iqs.answersGot <= Math.max(iqs.requests.length, iqs.answersSent)) return KEPT;
    if (this.#sentAsText.some((text) => text.includes("iq") && text.includes(id))) return undefined;
    return iqs.answersGot > 1 ? "comes after another to the same request" : "has the id of no request";
  }

  /** RFC 6120 §8.1.3, of the requests that the server makes itself. */
  requestId(stanza: Element, { asked, hasResumed }: Party): Flaw {
    const { id, from } = stanza.attrs;
    if (stanza.localName !== "iq" || isAnswer(stanza) || hasResumed || id === undefined) return undefined;
    if (this.#iqs.get(id)?.requests.length || from?.includes("/")) return undefined;
    const key = `${from} ${id}`;
    if (asked.has(key)) return "has the id of an earlier one on the same stream";
    return asked.add(key).size > 1 ? KEPT : undefined;
  }

  /** XEP-0359 §2.1. An archive's result has the id under which it keeps the message. */
  uniqueId(stanza: Element, { addresses: [own = ""] }: Party): Flaw {
    if (stanza.localName !== "message" || stanza.attrs.type === "error") return undefined;
    const message = forwardedIn(stanza)?.getChild("message") ?? stanza;
    const text = message.getChildText("body");
    if (text === undefined) return undefined;
    const ids = message.getChildren("stanza-id", NS_STANZA_ID).map(({ attrs }) => [attrs.by, attrs.id]);
    const result = stanza.getChild("result", "urn:xmpp:mam:2");
    if (result) ids.push([stanza.attrs.from ?? bare(own), result.attrs.id]);
    let flaw: Flaw;
    for (const [issuer = "", id = ""] of ids) {
      const given = this.#issued.get(issuer) ?? new Map<string, string>();
      this.#issued.set(issuer, given);
      const isTaken = (given.get(id) ?? text) !== text;
      if (isTaken && !this.hasSent((sent) => hasClaimed(sent, id))) return "has the id of another message";
      if (given.set(id, text).size > 1) flaw = KEPT;
    }
    return flaw;
  }

  #iqsWith(id = ""): { requests: Element[]; answersSent: number; answersGot: number } {
    const iqs = this.#iqs.get(id) ?? { requests: [], answersSent: 0, answersGot: 0 };
    this.#iqs.set(id, iqs);
    return iqs;
  }
}

/** Whether a stanza is an IQ that answers. */
export function isAnswer({ localName, attrs: { type } }: Element): boolean {
  return localName === "iq" && (type === "result" || type === "error");
}

function hasClaimed(element: Element, id: string): boolean {
  return element.getChildElements().some((child) => child.attrs.id === id || hasClaimed(child, id));
}

function bare(address: string): string {
  const slash = address.indexOf("/");
  return slash < 0 ? address : address.slice(0, slash);
}

function isSame(one: string, other: string): boolean {
  return one === other || JID.received(one)?.matches(JID.received(other)) === true;
}

function stanzasIn(text: string): Element[] {
  try {
    return parse(`<stream xmlns="${NS.client}">${text}</stream>`).getChildElements();
  } catch {
    return [];
  }
}
