import fc from "fast-check";
import { expect, test } from "vitest";
import { xml } from "./index.ts";
import { scriptedClient } from "./testing/scripted-client.ts";

const ROOM = "room@muc.test";
const MUC_USER = "http://jabber.org/protocol/muc#user";
const maybe = (...values) => fc.constantFrom(undefined, ...values);
const odd = maybe("", "@", "110", "303", "true", "__proto__", "\u202e", "x".repeat(1100), ROOM, "alice@example.test");
const attrs = fc.record(Object.fromEntries(["id", "jid", "nick", "code", "from", "stamp"].map((name) => [name, odd])));
const inner = fc.constantFrom(
  "item",
  "status",
  "invite",
  "decline",
  "destroy",
  "id",
  "forwarded",
  "group",
  "composing",
);
const payload = fc
  .tuple(
    fc.constantFrom(
      ["x", MUC_USER],
      ["x", "jabber:x:conference"],
      ["x", "jabber:x:event"],
      ["query", "jabber:iq:roster"],
      ["query", "http://jabber.org/protocol/disco#info"],
      ["request", "urn:xmpp:receipts"],
      ["received", "urn:xmpp:receipts"],
      ["sent", "urn:xmpp:carbons:2"],
      ["subject", undefined],
    ),
    attrs,
    fc.array(fc.tuple(inner, attrs), { maxLength: 4 }),
  )
  .map(([[name, xmlns], own, children]) =>
    xml(
      name,
      { ...own, xmlns },
      children.map((child) => xml(...child)),
    ),
  );
const stanza = fc
  .tuple(
    fc.constantFrom("message", "presence", "iq"),
    fc.record({
      id: maybe("", "1"),
      type: maybe("groupchat", "error", "set", "get", "subscribe", "unavailable", "odd"),
      from: maybe("", "@", ROOM, `${ROOM}/bob`, "alice@example.test", "bob@example.test/x"),
    }),
    fc.array(payload, { maxLength: 3 }),
  )
  .map((parts) => xml(...parts));

test("no mix of malformed payloads makes an extension throw, or puts us out of a room", async () => {
  const { client, peer, deliver } = await scriptedClient();
  const joining = client.muc.join(ROOM);
  await peer.next("presence");
  peer.send(`<presence from="${ROOM}/alice"><x xmlns="${MUC_USER}"><status code="110"/></x></presence>`);
  peer.send(`<message from="${ROOM}" type="groupchat"><subject/></message>`);
  const room = await joining;
  const seen = client.collect();

  await deliver(...fc.sample(stanza, { seed: 45, numRuns: 2000 }));

  expect(seen.queued).toHaveLength(2001);
  expect([room.joined, room.nick]).toEqual([true, "alice"]);
});
