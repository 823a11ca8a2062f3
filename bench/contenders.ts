import { client as xmppClient, xml as xmppXml } from "@xmpp/client";
import { createClient } from "stanza";
import type { Account, RunningServer, Transport } from "../src/index.ts";

// The built client, which is what users run: tsx adds work to every closure that the source makes.
const built = new URL("../dist/src/extensions/index.js", import.meta.url).href;
const { connect, xml }: typeof import("../src/extensions/index.ts") = await import(built);

/** A logged-in client of any library, reduced to what the benchmark times. */
export interface Contender {
  ping(): Promise<unknown>;
  /** Sends a message to this very session. */
  sendToSelf(): void;
  onMessage(listener: () => void): void;
  close(): Promise<unknown>;
}

const BODY = "A message of an ordinary length, as one person might send it to another.";
const PING = { xmlns: "urn:xmpp:ping" };

/** Our client, with SCRAM. */
export async function ours(server: RunningServer, account: Account, transport: Transport): Promise<Contender> {
  const client = await connect({
    service: server.service(transport),
    ca: server.ca,
    ...account,
    mechanisms: ["SCRAM-SHA-1"],
  });
  return {
    ping: () => client.ping(),
    sendToSelf: () => void client.send(xml("message", { to: client.jid, type: "headline" }, xml("body", {}, BODY))),
    onMessage: (listener) => client.listen(listener, (stanza) => stanza.name === "message"),
    close: () => client.close(),
  };
}

/** @xmpp/client over STARTTLS. It trusts the test CA through NODE_EXTRA_CA_CERTS. */
export async function xmppJs(server: RunningServer, { username, password }: Account): Promise<Contender> {
  const client = xmppClient({ service: server.service(), domain: server.domain, username, password });
  const to = String(await client.start());
  return {
    ping: () => client.iqCaller.request(xmppXml("iq", { type: "get", to: server.domain }, xmppXml("ping", PING))),
    sendToSelf: () => void client.send(xmppXml("message", { to, type: "headline" }, xmppXml("body", {}, BODY))),
    onMessage: (listener) => client.on("stanza", (stanza) => stanza.is("message") && listener()),
    close: () => client.stop(),
  };
}

/** StanzaJS over WebSocket, since it has no TCP transport. */
export async function stanzaJs(server: RunningServer, { jid, password }: Account): Promise<Contender> {
  const client = createClient({ jid, password, transports: { websocket: server.endpoints.websocket, bosh: false } });
  await new Promise((resolve) => client.once("session:started", resolve).connect());
  return {
    ping: () => client.ping(server.domain),
    sendToSelf: () => void client.sendMessage({ to: client.jid, type: "headline", body: BODY }),
    onMessage: (listener) => client.on("message", listener),
    close: async () => client.disconnect(),
  };
}
