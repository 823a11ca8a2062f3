import { createHash } from "node:crypto";
import { expect } from "vitest";
import { type Element, type Room, xml } from "xmpp-integration/client";
import { needs } from "xmpp-integration/vitest";
import { keepingTalk } from "../kit/archives/keeping.ts";
import { NS_OCCUPANT_ID } from "../kit/rooms/namespaces.ts";
import { groupchat, messageWith, privateMessage, subject } from "../kit/rooms/stanzas.ts";
import { body } from "../kit/stanzas.ts";
import { test } from "./fixtures.ts";
import type { HostedRoom } from "./hosted-room.ts";

const requires = { room: NS_OCCUPANT_ID };
const forged = (): Element => xml("occupant-id", { xmlns: NS_OCCUPANT_ID, id: "forged" });

/** The occupant id on a stanza. Fails unless there is exactly one. */
function idOn(stanza: Element | undefined): string {
  const ids = stanza?.getChildren("occupant-id", NS_OCCUPANT_ID) ?? [];
  expect(ids.length, "occupant ids on the stanza").toBe(1);
  expect(Boolean(ids[0]?.attrs.id), "whether the occupant id has a value").toBe(true);
  return ids[0]?.attrs.id ?? "";
}

/** Fails unless a stanza has the id that its occupant got on entering. The ids stay out of the failure: they vary. */
function expectIdOf(visit: Room, stanza: Element | undefined): void {
  expect(idOn(stanza) === idOn(visit.entry?.stanza) ? "their own" : "another", "the occupant id").toBe("their own");
}

test("a room that attaches occupant ids advertises them", { spec: "XEP-0421 §2", level: "MUST" }, async ({
  room,
  alice,
}) => {
  needs(room.entry?.occupantId !== undefined, "The room attaches no occupant ids.");

  expect(await alice.disco.supports(room.address, NS_OCCUPANT_ID), "occupant ids advertised").toBe(true);
});

test("a service advertises occupant ids only if its rooms have them", {
  spec: "XEP-0421 §4",
  level: "MUST",
  requires: { muc: NS_OCCUPANT_ID },
}, async ({ room, alice }) => {
  expect(await alice.disco.supports(room.address, NS_OCCUPANT_ID), "whether a new room advertises them").toBe(true);
});

test("a newcomer's presence has the same occupant id for everyone, and so has an occupant's", {
  spec: "XEP-0421 §4",
  level: "MUST",
  requires,
}, async ({ room, alice, bob }) => {
  const visit = await room.as(bob).join({ nick: "bob" });

  expectIdOf(visit, await room.presenceOf(bob, alice));
  expectIdOf(room, await room.presenceOf(alice, bob));
});

/** What bob does with the given payload, and how alice knows the stanza that it causes. */
const OCCASIONS: { occasion: string; sent(room: HostedRoom, payload: Element[]): Element; seen: Element }[] = [
  {
    occasion: "a message",
    sent: (room, payload) => groupchat(room.address, body("hi"), payload),
    seen: messageWith(body("hi")),
  },
  {
    occasion: "a private message",
    sent: (room, payload) => privateMessage(room.me, body("hi"), payload),
    seen: messageWith(body("hi")),
  },
  {
    occasion: "a change of subject",
    sent: (room, payload) => groupchat(room.address, subject("Tea"), payload),
    seen: messageWith(subject("Tea")),
  },
  {
    occasion: "a change of availability",
    sent: (room, payload) => xml("presence", { to: room.at("bob") }, xml("show", {}, "away"), payload),
    seen: xml("presence"),
  },
  {
    occasion: "a new nick",
    sent: (room, payload) => xml("presence", { to: room.at("robert") }, payload),
    seen: xml("presence", { type: "available" }),
  },
  {
    occasion: "an exit",
    sent: (room, payload) => xml("presence", { to: room.at("bob"), type: "unavailable" }, payload),
    seen: xml("presence"),
  },
];

for (const { occasion, sent, seen } of OCCASIONS) {
  test(`${occasion} has the sender's occupant id`, { spec: "XEP-0421 §4", level: "MUST", requires }, async ({
    room,
    alice,
    bob,
  }) => {
    const visit = await room.admit(bob, "moderator");

    await bob.send(sent(room, []));

    expectIdOf(visit, await alice.next(seen, { after: bob, via: room }));
  });

  test(`forged occupant ids in ${occasion} are not passed on`, {
    spec: "XEP-0421 §4",
    level: "MUST",
    requires,
  }, async ({ room, alice, bob }) => {
    await room.admit(bob, "moderator");

    await bob.send(sent(room, [forged(), forged()]));

    expect(await alice.next(seen, { after: bob, via: room })).not.toMatchXml(xml(seen.name, {}, forged()));
  });
}

test("a forged occupant id in a join is replaced, for occupants and later newcomers", {
  spec: "XEP-0421 §4",
  level: "MUST",
  requires,
}, async ({ room, alice, bob, carol }) => {
  await room.as(bob).join({ nick: "bob", payload: forged() });
  await room.as(carol).join({ nick: "carol" });

  for (const viewer of [alice, bob, carol])
    expect(idOn(await room.presenceOf(bob, viewer)) === "forged", `whether ${viewer.name} gets the forged id`).toBe(
      false,
    );
});

test("the presence that gives up a nick has the occupant id", { spec: "XEP-0421 §4", level: "MUST", requires }, async ({
  room,
  alice,
  bob,
}) => {
  const visit = await room.admit(bob);

  await visit.changeNick("robert");

  expectIdOf(visit, await room.presenceOf(bob, alice));
});

test("the presences of a change of role and of a kick have the occupant id", {
  spec: "XEP-0421 §4",
  level: "MUST",
  requires,
}, async ({ room, alice, bob }) => {
  const visit = await room.admit(bob);

  for (const role of ["moderator", "none"] as const) {
    await room.setRole("bob", role);

    expectIdOf(visit, await room.presenceOf(bob, alice));
  }
});

test("the history has the occupant ids of its senders", { spec: "XEP-0421 §4", level: "MUST", requires }, async ({
  room,
  bob,
}) => {
  await room.send([body("earlier"), forged()]);

  const { history } = await room.admit(bob);

  needs(history.length > 0, "The room sends no history.");
  for (const message of history) expectIdOf(room, message);
});

test("the archive has the occupant ids of its senders", {
  spec: "XEP-0421 §4",
  level: "MUST",
  requires: { archivingRoom: [NS_OCCUPANT_ID, "urn:xmpp:mam:2"] },
}, async ({ room, alice }) => {
  await keepingTalk(room, alice);
  await room.send([body("earlier"), forged()]);

  const archived = await alice.mam.query({ archive: room.address }).toArray();

  const copy = archived.find((message) => message.body === "earlier");
  needs(copy, "A new room does not archive its messages.");
  expectIdOf(room, copy.message);
});

test("a user has the same occupant id on a later visit, from another resource and under another nick", {
  spec: "XEP-0421 §4.1",
  level: "MUST",
  requires,
}, async ({ room, bob }) => {
  const first = await room.admit(bob);
  await first.leave();

  const second = await room.as(await bob.login()).join({ nick: "robert" });

  expectIdOf(first, second.entry?.stanza);
});

test("the next holder of a nick has another occupant id", { spec: "XEP-0421 §4.1", level: "MUST", requires }, async ({
  room,
  bob,
  carol,
}) => {
  const first = await room.admit(bob);
  await first.leave();

  const second = await room.as(carol).join({ nick: "bob" });

  expect(new Set([room, first, second].map(({ entry }) => idOn(entry?.stanza))).size, "different ids").toBe(3);
});

test("a user has different occupant ids in different rooms", {
  spec: "XEP-0421 §4.1",
  level: "SHOULD",
  requires,
}, async ({ room, vacant, alice }) => {
  const other = await alice.muc.join(vacant);

  expect(new Set([room, other].map(({ entry }) => idOn(entry?.stanza))).size, "different ids").toBe(2);
});

test("an occupant id is at most 128 characters long", { spec: "XEP-0421 §4.1", level: "MUST", requires }, async ({
  room,
}) => {
  const { length } = [...idOn(room.entry?.stanza)];

  expect(length, "the length of the occupant id").toBeLessThanOrEqual(128);
});

test("an occupant id is neither the user's address nor a plain hash of it", {
  spec: "XEP-0421 §4.1",
  level: "MUST",
  requires,
}, async ({ room, alice }) => {
  const address = String(alice.jid.bare);
  const digests = ["md5", "sha1", "sha256", "sha512"].map((algorithm) =>
    createHash(algorithm).update(address).digest(),
  );
  const guesses = [Buffer.from(address), ...digests].flatMap((bytes) => [
    bytes.toString("hex"),
    bytes.toString("base64"),
    bytes.toString("base64url"),
  ]);

  expect(
    [address, ...guesses].includes(idOn(room.entry?.stanza)),
    "whether the id follows from the address alone",
  ).toBe(false);
});
