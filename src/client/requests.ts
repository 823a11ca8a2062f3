import { JID } from "../jid/index.ts";
import type { Element } from "../xml/index.ts";
import { quote } from "./errors.ts";
import { isReply } from "./stanzas.ts";
import { type Waiter, type WaitOptions, waitFor } from "./wait.ts";

interface Pending extends Waiter<Element> {
  to: string | undefined;
}

/** The IQ requests that await a reply. */
export class Requests {
  readonly #pending = new Map<string | undefined, Pending>();
  readonly #self: JID;

  constructor(self: JID) {
    this.#self = self;
  }

  /** Calls `send` and waits for the reply to `iq`, be it a result or an error. */
  track(iq: Element, options: WaitOptions, send: () => Promise<void>): Promise<Element> {
    const { id, to } = iq.attrs;
    if (this.#pending.has(id)) {
      throw new Error(`A request with the id "${id}" still awaits its reply. Leave the id out to get a fresh one.`);
    }
    const what = (): string => `${to ?? "the server"} to answer ${quote(iq)}`;
    const begin = ({ resolve, reject }: Waiter<Element>): (() => void) => {
      const pending = { resolve, reject, to };
      const withdraw = (): void => {
        if (this.#pending.get(id) === pending) this.#pending.delete(id);
      };
      this.#pending.set(id, pending);
      send().catch((error: unknown) => {
        withdraw();
        reject(error);
      });
      return withdraw;
    };
    return waitFor(what, options, begin, iq);
  }

  /** Whether a stanza is the awaited reply to a request: the same id, from the entity that was asked. */
  awaits(stanza: Element): boolean {
    const pending = this.#pending.get(stanza.attrs.id);
    return pending !== undefined && isReply(stanza) && this.#speaksFor(stanza, pending.to);
  }

  /** Hands a stanza, or a failure to read it, to the request that awaits it, if there is one. */
  settle(stanza: Element, failure?: Error): boolean {
    if (!this.awaits(stanza)) return false;
    const pending = this.#pending.get(stanza.attrs.id);
    if (failure) pending?.reject(failure);
    else pending?.resolve(stanza);
    return this.#pending.delete(stanza.attrs.id);
  }

  /** Rejects every request. There is seldom one, and an error is dear to make. */
  fail(cause: () => Error): void {
    for (const pending of this.#pending.values()) pending.reject(cause());
    this.#pending.clear();
  }

  /** RFC 6120 §8.1.2.1 and §10.3.3: a missing address stands for our account, for which the server speaks. */
  #speaksFor(reply: Element, to: string | undefined): boolean {
    const { from, type } = reply.attrs;
    if (from === to) return true;
    const { bare, domainJid } = this.#self;
    const sender = from === undefined ? bare : JID.received(from);
    if (to === undefined) return bare.equals(sender) || domainJid.equals(sender) || this.#self.equals(sender);
    const asked = JID.received(to);
    if (asked?.matches(sender) || (from === undefined && domainJid.equals(asked))) return true;
    // An address that is malformed cannot be the error's sender, so our server signs it (§8.3.1).
    const malformed = !JID.tryParse(to) || reply.getChild("error")?.getChild("jid-malformed") !== undefined;
    return type === "error" && malformed && (from === undefined || domainJid.equals(sender));
  }
}
