import type { RunningServer } from "xmpp-integration";
import { type Collector, type Element, openComponent, type Session } from "xmpp-integration/client";
import { type Actor, setUp, type Tap } from "xmpp-integration/vitest";
import { message, presence } from "../kit/stanzas.ts";
import { expectShown } from "../kit/subscriptions.ts";
import { inRoster, nameOf, type State } from "./states.ts";

/**
 * Another domain, played by an external component. Unlike a local contact it shows all that the user's server routes,
 * and sends what no server in step with that one would.
 */
export class RemoteContacts implements AsyncDisposable {
  readonly #session: Session;
  readonly #inbox: Collector;
  readonly #user: Actor;

  private constructor(session: Session, user: Actor) {
    this.#session = session;
    this.#inbox = session.collect();
    this.#user = user;
  }

  /** Connects. A server takes one such connection at a time. */
  static async open(server: RunningServer, user: Actor, onTraffic: Tap): Promise<RemoteContacts> {
    const { host, port } = server.endpoints.component;
    const options = {
      service: `xmpp://${host}:${port}`,
      timeout: user.timeout,
      onTraffic,
      ...server.services.component,
    };
    return new RemoteContacts(
      await setUp(`the server takes ${options.domain} with the secret`, () => openComponent(options)),
      user,
    );
  }

  /** Its own address. */
  get domain(): string {
    return String(this.#session.jid);
  }

  /** The bare JID of a contact there. */
  address(name: string): string {
    return `${name}@${this.domain}`;
  }

  /** Sends a stanza, which names its sender, and waits for all that it sets off. */
  async send(stanza: Element): Promise<void> {
    await this.#session.send(stanza);
    await this.#settle();
  }

  /** Takes the stanzas that the user's account has sent here. */
  async received(): Promise<Element[]> {
    await this.#settle();
    // The users of earlier tests may still be saying goodbye.
    return this.#inbox.drain().filter(({ attrs }) => attrs.from?.split("/")[0] === String(this.#user.jid.bare));
  }

  /** Makes a contact with whom the user is in a state, and empties both sides' queues. */
  async contactIn(state: State): Promise<string> {
    const contact = this.address(`${state.out}-${state.in}`);
    const toUser = (type: string): Promise<void> =>
      this.send(presence({ type, from: contact, to: this.#user.jid.bare }));
    if (state.out !== "none") await this.#user.roster.subscribe(contact).then(() => this.#settle());
    if (state.out === "granted") await toUser("subscribed");
    if (state.in !== "none") await toUser("subscribe");
    if (state.in === "granted") await this.#user.roster.approve(contact);
    await this.received();
    await this.#user.all();
    await setUp(`a contact is in the state ${nameOf(state)}`, () => expectShown(this.#user, contact, inRoster(state)));
    return contact;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#session.close();
  }

  async #settle(): Promise<void> {
    const marker = message({ type: "headline", id: "marker" });
    await this.#user.all(() => false);
    await this.#session.send(message({ ...marker.attrs, to: this.#user.jid }));
    await this.#user.next(marker);
    await this.#user.send(message({ ...marker.attrs, to: this.#session.jid }));
    await this.#inbox.next(({ attrs }) => attrs.id === marker.attrs.id);
  }
}
