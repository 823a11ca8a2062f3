import { OverflowError } from "../../client/index.ts";
import type { Element } from "../../xml/index.ts";

/** The namespace of XEP-0198. */
export const NS_SM = "urn:xmpp:sm:3";

const MODULUS = 2 ** 32;

/** A count as it goes on the wire, where it wraps at 32 bits. */
export function wrapped(count: number): number {
  return count % MODULUS;
}

/** The stanzas that we have sent and the server has not acknowledged. */
export class Outbox {
  /** Oldest first. */
  readonly stanzas: Element[] = [];
  /** How many the server has acknowledged. */
  acknowledged: number;
  readonly #limit: number;

  constructor(limit: number, acknowledged = 0) {
    this.#limit = limit;
    this.acknowledged = acknowledged;
  }

  /** How many were ever added. */
  get sent(): number {
    return this.acknowledged + this.stanzas.length;
  }

  /** Whether senders should wait. The other half of the room is for those who do not. */
  get crowded(): boolean {
    return this.stanzas.length > this.#limit / 2;
  }

  /** Keeps a copy, since the sender may change its own. Throws if the stanza cannot be sent. */
  add(stanza: Element): void {
    if (this.stanzas.length >= this.#limit) {
      const remedy = "Await each send(), or raise the limit given to enable().";
      throw new OverflowError(`Cannot send: the server has yet to acknowledge ${this.#limit} stanzas. ${remedy}`);
    }
    // One that XML cannot hold never reaches the server, and must not be counted.
    stanza.toString();
    this.stanzas.push(stanza.clone());
  }

  /** Lets go of the stanzas that the server's count covers. False if it cannot be a count of what we sent. */
  acknowledge(h: string | undefined): boolean {
    if (!/^\+?\d+$/.test(h?.trim() ?? "") || Number(h) >= MODULUS) return false;
    const fresh = wrapped(Number(h) - wrapped(this.acknowledged) + MODULUS);
    if (fresh > this.stanzas.length) return false;
    this.stanzas.splice(0, fresh);
    this.acknowledged += fresh;
    return true;
  }
}
