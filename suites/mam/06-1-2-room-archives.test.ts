import { expect } from "vitest";
import { type JID, type Room, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";
import { archivedFor } from "./archive.ts";
import { roomTest } from "./fixtures.ts";
import { body, NS_MUC_USER, realAddresses, saying } from "./payloads.ts";

const MUST = { spec: "XEP-0313 §6.1.2", level: "MUST" } as const;
const SHOULD = { ...MUST, level: "SHOULD" } as const;
const SPOOFING = { spec: "XEP-0313 §8.4", level: "MUST" } as const;

const groupchat = (to: JID, text: string) => xml("message", { to, type: "groupchat" }, body(text));

async function oldest(reader: Actor, room: Room) {
  const { items } = await reader.mam.page({ archive: room.address });
  expect(items).toHaveLength(1);
  return items[0]?.message;
}

roomTest("a message to several occupants is kept once", MUST, async ({ empty, room, bob }) => {
  const asBob = await bob.muc.join(room.address, { nick: "bob" });
  await room.send("one");
  await asBob.send("two");

  expect(await empty.texts()).toEqual(["one", "two"]);
});

roomTest("a change of subject is kept", SHOULD, async ({ empty, room }) => {
  await room.setSubject("Weather");

  expect((await empty.page()).items.map(({ message }) => message.getChildText("subject"))).toEqual(["Weather"]);
});

roomTest("a private message is not in the room's archive", MUST, async ({ empty, room, bob }) => {
  await bob.muc.join(room.address, { nick: "bob" });
  await room.sendPrivate("bob", "in private");
  await bob.next(saying("in private"));
  await room.send("in public");

  expect(await empty.texts()).toEqual(["in public"]);
  expect(await archivedFor(bob, { archive: room.address })).toEqual(["in public"]);
});

roomTest("what a visitor may not say is not kept", SHOULD, async ({ empty, room, bob }) => {
  await room.configure({ moderated: true });
  await bob.muc.join(room.address, { nick: "bob" });
  await room.setRole("bob", "visitor");
  await bob.send(groupchat(room.address, "Hello"));
  await bob.next(xml("message", { type: "error" }), { via: room });

  expect(await empty.texts()).toEqual([]);
});

roomTest("a refused change of subject is not kept", SHOULD, async ({ empty, room, bob }) => {
  await room.configure({ changeSubject: false });
  const asBob = await bob.muc.join(room.address, { nick: "bob" });
  await expect(asBob.setSubject("Weather")).rejects.toBeStanzaError();

  expect(await empty.texts()).toEqual([]);
});

roomTest("what an outsider sends to a closed room is not kept", SHOULD, async ({ empty, room, bob }) => {
  await room.configure({ membersOnly: true });
  await bob.send(groupchat(room.address, "Hello"));
  await bob.next(xml("message", { type: "error" }), { via: room });

  expect(await empty.texts()).toEqual([]);
});

for (const [kind, whois] of [
  ["non-anonymous", "anyone"],
  ["semi-anonymous", "moderators"],
] as const) {
  roomTest(`a message from a ${kind} room is from the occupant, to nobody`, MUST, async ({ room, alice }) => {
    await room.configure({ whois });
    await room.send("Hello");

    const { from, to } = (await oldest(alice, room))?.attrs ?? {};
    expect({ from, to }).toEqual({ from: `${room.me}`, to: undefined });
  });

  roomTest(`a forged real address is struck out in a ${kind} room`, SPOOFING, async ({ room, alice, server }) => {
    await room.configure({ whois });
    const jid = `king@${server.domain}/throne`;
    await room.send([body("Hello"), xml("x", { xmlns: NS_MUC_USER }, xml("item", { jid }))]);

    expect(realAddresses(await oldest(alice, room)).filter((address) => address === jid)).toEqual([]);
  });
}

roomTest("a forged affiliation is struck out", SPOOFING, async ({ room, alice, bob }) => {
  const asBob = await bob.muc.join(room.address, { nick: "bob" });
  const forged = () => xml("x", { xmlns: NS_MUC_USER }, xml("item", { affiliation: "owner" }));
  await asBob.send([body("Hello"), forged()]);

  expect(await oldest(alice, room)).not.toMatchXml(xml("message", {}, forged()));
});

roomTest("a message stays under the nick that it was sent with", MUST, async ({ room, alice, bob }) => {
  const asBob = await bob.muc.join(room.address, { nick: "bob" });
  await asBob.send("Hello");
  await asBob.changeNick("robert");

  expect((await oldest(alice, room))?.attrs.from).toBe(`${room.address}/bob`);
});

roomTest("a non-anonymous room tells any reader whose account spoke", SHOULD, async ({ room, alice, bob }) => {
  await room.configure({ whois: "anyone" });
  await bob.muc.join(room.address, { nick: "bob" });
  await room.send("Hello");

  const accounts = realAddresses(await oldest(bob, room)).map((address) => address.split("/")[0]);
  expect(accounts).toEqual([`${alice.jid.bare}`]);
});

roomTest("a sender's real address is given in full", SHOULD, async ({ room, alice }) => {
  await room.configure({ whois: "anyone" });
  await room.send("Hello");

  expect(realAddresses(await oldest(alice, room))).toEqual([`${alice.jid}`]);
});

roomTest("a semi-anonymous room tells a moderator who spoke", SHOULD, async ({ room, alice, bob }) => {
  await room.configure({ whois: "moderators" });
  await (await bob.muc.join(room.address, { nick: "bob" })).send("Hello");

  const accounts = realAddresses(await oldest(alice, room)).map((address) => address.split("/")[0]);
  expect(accounts).toEqual([`${bob.jid.bare}`]);
});

for (const [title, whois] of [
  ["a semi-anonymous room hides from a participant who spoke", "moderators"],
  ["a room that has turned semi-anonymous hides who spoke before", "anyone"],
] as const) {
  roomTest(title, MUST, async ({ room, alice, bob }) => {
    await room.configure({ whois });
    await room.send("Hello");
    await room.configure({ whois: "moderators" });
    const { history } = await bob.muc.join(room.address, { nick: "bob" });

    expect(String(await oldest(bob, room))).not.toContain(`${alice.jid.bare}`);
    // A server may replay a room's history from its archive.
    expect(history.flatMap(realAddresses)).toEqual([]);
  });
}
