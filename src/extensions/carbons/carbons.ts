import { EventEmitter } from "node:events";
import type { Session, WaitOptions } from "../../client/index.ts";
import { type Element, xml } from "../../xml/index.ts";
import type { Disco } from "../disco/disco.ts";
import { readForwarded } from "../forwarding/forwarded.ts";
import { isFromAccount, isMessage } from "../sender.ts";

const NS_CARBONS = "urn:xmpp:carbons:2";

/** A copy of a message that another resource of the account sent or received. */
export interface Carbon {
  readonly direction: "sent" | "received";
  /** The copied message. */
  readonly message: Element;
  /** The stanza that carried it. */
  readonly stanza: Element;
}

/** Message carbons (XEP-0280). Emits `carbon` for each genuine copy. */
export class Carbons extends EventEmitter<{ carbon: [carbon: Carbon] }> {
  readonly #session: Session;

  constructor(session: Session, disco: Disco) {
    super();
    this.#session = session;
    disco.addFeature(NS_CARBONS);
    session.listen((stanza) => {
      const carbon = this.read(stanza);
      if (carbon) this.emit("carbon", carbon);
    });
  }

  /** Asks for copies on this session. Resolves with the IQ result. */
  enable(options?: WaitOptions): Promise<Element> {
    return this.#session.request(xml("iq", { type: "set" }, xml("enable", { xmlns: NS_CARBONS })), options);
  }

  /** Asks for no more copies. Resolves with the IQ result. */
  disable(options?: WaitOptions): Promise<Element> {
    return this.#session.request(xml("iq", { type: "set" }, xml("disable", { xmlns: NS_CARBONS })), options);
  }

  /** Reads a carbon; undefined for any other stanza, and for a copy that is not from the account's bare address. */
  read(stanza: Element): Carbon | undefined {
    if (!isMessage(stanza)) return undefined;
    for (const direction of ["sent", "received"] as const) {
      const message = readForwarded(stanza.getChild(direction, NS_CARBONS))?.message;
      if (message && isFromAccount(stanza, this.#session.jid)) return { direction, message, stanza };
    }
    return undefined;
  }
}
