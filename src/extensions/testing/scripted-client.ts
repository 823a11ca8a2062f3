import { onTestFinished } from "vitest";
import { listen, type Peer } from "../../client/testing/peer.ts";
import { type Element, xml } from "../../xml/index.ts";
import { type Client, type ConnectOptions, connect } from "../client.ts";

/** A client as alice@example.test/r, and the scripted server at its other end. */
export interface Script {
  readonly client: Client;
  readonly peer: Peer;
  /** Sends stanzas, and resolves once the client has dealt with them and all its answers have come. */
  deliver(...stanzas: (Element | string)[]): Promise<void>;
  /** Answers the client's next IQ from its addressee, and resolves with that request. */
  answer(payload?: string): Promise<Element>;
}

/** Connects a client to a scripted server. The test fails if the session reports an error that no caller saw. */
export async function scriptedClient(options?: Partial<ConnectOptions>): Promise<Script> {
  const listener = await listen();
  const reported: Error[] = [];
  const accepted = listener.accept();
  const connecting = connect({ ...listener.options, onError: (error) => reported.push(error), ...options });
  const peer = await accepted;
  await peer.logIn();
  onTestFinished(() => {
    if (reported.length > 0) throw reported[0];
  });
  return {
    client: await connecting,
    peer,
    async deliver(...stanzas: (Element | string)[]): Promise<void> {
      peer.send(...stanzas, xml("iq", { type: "get", id: "marker" }, xml("marker", { xmlns: "urn:example" })));
      await peer.inbox.next((stanza) => stanza.attrs.id === "marker");
    },
    async answer(payload = ""): Promise<Element> {
      const request = await peer.next("iq");
      peer.send(resultFor(request, payload));
      return request;
    },
  };
}

/** The text of the result for a request. */
export function resultFor({ attrs: { id, to } }: Element, payload = ""): string {
  return `<iq type="result" id="${id}"${to ? ` from="${to}"` : ""}>${payload}</iq>`;
}

/** The text of an `<error/>`. */
export function errorText(condition: string): string {
  return `<error type="cancel"><${condition} xmlns="urn:ietf:params:xml:ns:xmpp-stanzas"/></error>`;
}
