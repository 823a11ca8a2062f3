import { EventEmitter } from "node:events";
import type { Session } from "../../client/index.ts";
import type { Element } from "../../xml/index.ts";
import type { Disco } from "../disco/disco.ts";
import {
  buildEvent,
  type MessageEvent,
  type MessageEventKind,
  NS_EVENTS,
  readEvent,
  readEventRequest,
  withEventRequest,
} from "./payloads.ts";

/** Message events (XEP-0022), which older peers use in place of receipts. Emits `event` for each one raised. */
export class MessageEvents extends EventEmitter<{ event: [event: MessageEvent] }> {
  readonly #session: Session;

  constructor(session: Session, disco: Disco) {
    super();
    this.#session = session;
    disco.addFeature(NS_EVENTS);
    session.listen((stanza) => {
      const event = readEvent(stanza);
      if (event) this.emit("event", event);
    });
  }

  /** Sends a message that asks for these events. Resolves with the message as sent, whose id they will name. */
  async send(message: Element, kinds: readonly MessageEventKind[]): Promise<Element> {
    const request = withEventRequest(message, kinds);
    await this.#session.send(request);
    return request;
  }

  /** The events that a message asks for. */
  requested(message: Element): MessageEventKind[] {
    return readEventRequest(message);
  }

  /** Raises an event about a message, if it asked for it: the XEP forbids any other. Resolves with whether it did. */
  async raise(message: Element, kind: MessageEvent["kind"]): Promise<boolean> {
    if (!this.requested(message).includes(kind === "cancelled" ? "composing" : kind)) return false;
    await this.#session.send(buildEvent(message, kind));
    return true;
  }

  /** Reads the event that a message raises; undefined if it raises none. */
  read(stanza: Element): MessageEvent | undefined {
    return readEvent(stanza);
  }
}
