import type { Traffic } from "../../client/index.ts";
import { type Element, faultOf } from "../../xml/index.ts";
import { Dealings, isAnswer, type Party } from "./dealings.ts";
import { GENERAL, READABLE, STANZA_RULES, type StanzaRule } from "./rules.ts";

/** One way in which a rule was broken. */
export interface StanzaBreach {
  readonly rule: StanzaRule;
  /** The same for all stanzas that are wrong in this way. A finding pins it. */
  readonly failure: string;
  /** The first such stanza, and who got it. */
  readonly stanza: Element;
  readonly actor: string;
}

/** Holds all that one test's connections receive against the rules for every stanza. */
export class Audit {
  /** The rules that some stanza could have broken. */
  readonly checked = new Set<StanzaRule>();
  readonly breaches: StanzaBreach[] = [];
  readonly #dealings = new Dealings();
  readonly #parties = new Map<string, Party>();

  /** Takes one piece of a connection's traffic. */
  readonly see = (actor: string, { direction, data }: Traffic): void => {
    if (direction === "sent") this.#dealings.noteSent(data);
    else if (typeof data !== "string") this.#receive(actor, data);
  };

  #receive(actor: string, element: Element): void {
    const party = this.#parties.get(actor) ?? { addresses: [], asked: new Set(), hasResumed: false };
    this.#parties.set(actor, party);
    const name = element.localName;
    if (name === "iq" || name === "message" || name === "presence") this.#judge(actor, element, party);
    party.hasResumed ||= name === "resumed" || (name === "success" && element.getChild("resumed") !== undefined);
    const address = addressIn(element);
    if (!address) return;
    party.addresses.push(address);
    party.asked.clear();
  }

  #judge(actor: string, stanza: Element, party: Party): void {
    for (const rule of faultOf(stanza) ? [READABLE] : STANZA_RULES) {
      const flaw = rule.flawOf(stanza, party, this.#dealings);
      if (flaw !== undefined) this.checked.add(rule);
      if (!flaw) continue;
      const failure = `${GENERAL.includes(rule) ? "a stanza" : this.#kindOf(stanza)} ${flaw}`;
      if (!this.breaches.some((one) => one.rule === rule && one.failure === failure))
        this.breaches.push({ rule, failure, stanza, actor });
    }
  }

  /** Narrow enough that one fault's record does not hide another's, and with nothing in it that differs by test. */
  #kindOf(stanza: Element): string {
    if (stanza.localName !== "iq") return `a ${stanza.localName}`;
    const [payload] = (isAnswer(stanza) ? this.#dealings.requestOf(stanza) : stanza)?.getChildElements() ?? [];
    return `${isAnswer(stanza) ? "an answer" : "a request"}${payload?.ns ? ` about ${payload.ns}` : ""}`;
  }
}

/** The address that an element binds a session to, by RFC 6120 or in a SASL2 login. */
function addressIn(element: Element): string | undefined {
  if (element.localName === "iq") return element.getChild("bind")?.getChildText("jid");
  const address = element.localName === "success" ? element.getChildText("authorization-identifier") : undefined;
  return address?.includes("/") ? address : undefined;
}
