import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { integration } from "xmpp-integration/vitest";

const test = integration();

test("a message to a full JID arrives", { spec: "RFC 6121 §8.5.3.1", level: "MUST" }, async ({ alice, bob }) => {
  await alice.send(xml("message", { to: bob.jid, type: "chat" }, xml("body", {}, "Hello")));
  const message = await bob.next((stanza) => stanza.name === "message");
  expect(message.attrs.from).toBe(alice.jid.toString());
});
