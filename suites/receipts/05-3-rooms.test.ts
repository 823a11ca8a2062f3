import { expect } from "vitest";
import { test } from "./fixtures.ts";
import { asking, BOUNCE, receipt, request } from "./stanzas.ts";

const TO_ALL = { spec: "XEP-0184 §5.3", level: "SHOULD" } as const;
const PRIVATE = { spec: "XEP-0045 §7.5", level: "MUST" } as const;

test("a room passes a request on, with its id", TO_ALL, async ({ alice, bob, room, bobInRoom }) => {
  await alice.send(asking(room.address, { type: "groupchat" }));

  expect(await bob.next(request(), { after: alice, via: bobInRoom })).toMatchXml(request({ id: "m1", from: room.me }));
});

test("a room gives no receipt of its own", { spec: "XEP-0184 §7", level: "MUST" }, async ({ alice, room }) => {
  await alice.send(asking(room.address, { type: "groupchat" }));
  await alice.next(request());

  await alice.none(receipt(), { via: room });
});

test("each occupant's receipt comes through the room", TO_ALL, async ({ alice, bob, carol, room, bobInRoom }) => {
  const carolInRoom = await carol.muc.join(room.address, { nick: "carol" });
  for (const occupant of [bob, carol]) occupant.receipts.shouldAnswer = () => true;
  await alice.send(asking(room.address, { type: "groupchat" }));

  for (const { me } of [bobInRoom, carolInRoom]) await alice.next(receipt("m1", { from: me, type: "groupchat" }));
});

test("a visitor's receipt is refused like any message", { spec: "XEP-0045 §7.4", level: "MUST" }, async ({
  alice,
  bob,
  room,
  bobInRoom,
}) => {
  await room.configure({ moderated: true });
  await room.setRole(bobInRoom.nick, "visitor");
  await bob.send(receipt("m1", { to: room.address, type: "groupchat", id: "r1" }));

  await alice.none(receipt(), { after: bob, via: room });
  expect(await bob.next(BOUNCE, { via: room })).toBeStanzaError("forbidden");
});

test("a private message earns a receipt from the occupant", PRIVATE, async ({ alice, bobInRoom }) => {
  await alice.send(asking(bobInRoom.me));

  expect(await alice.next(receipt())).toMatchXml(receipt("m1", { from: bobInRoom.me, type: "chat" }));
});

test("a private receipt shows no real address", PRIVATE, async ({ alice, bob, room, bobInRoom }) => {
  await room.configure({ whois: "moderators" });
  await bobInRoom.rejoin();
  const { stanza } = await bob.receipts.send(asking(room.me));

  expect(String(stanza)).not.toContain(`${alice.jid.bare}`);
});

test("a private message to a nick that nobody has bounces", PRIVATE, async ({ alice, room }) => {
  const nobody = room.address.withResource("nobody");

  await expect(alice.receipts.send(asking(nobody))).rejects.toBeStanzaError("item-not-found");
});
