import { expect } from "vitest";
import { filters, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";
import { test } from "./fixtures.ts";
import type { HostedRoom } from "./hosted-room.ts";
import { bounceOf } from "./outcomes.ts";
import { SOMEONE } from "./standings.ts";
import { body, joinPresence, messageWith, presenceFrom } from "./stanzas.ts";

test("a room with a password refuses a join without one", {
  spec: "XEP-0045 §7.2.5",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_roomsecret" },
}, async ({ room, bob }) => {
  await room.configure({ password: "sesame" });

  await expect(room.as(bob).join({ nick: "bob" })).rejects.toBeStanzaError("not-authorized", "auth");
  await room.nobodyGets(presenceFrom(room.at(bob)));
});

test("a room with a password refuses a wrong one", {
  spec: "XEP-0045 §7.2.5",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_roomsecret" },
}, async ({ room, bob }) => {
  await room.configure({ password: "sesame" });

  for (const password of ["barley", "Sesame", "sesam", ""]) {
    await expect(room.as(bob).join({ nick: "bob", password })).rejects.toBeStanzaError("not-authorized");
  }
  await room.nobodyGets(presenceFrom(room.at(bob)));
});

test("the right password admits a user, and is not shown to the occupants", {
  spec: "XEP-0045 §7.2.5",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_roomsecret" },
}, async ({ room, alice, bob }) => {
  await room.configure({ password: "sesame" });

  await room.as(bob).join({ nick: "bob", password: "sesame" });

  expect(String(await room.presenceOf(bob, alice))).not.toContain("sesame");
});

test("a member needs the password too", {
  spec: "XEP-0045 §7.2.5",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_roomsecret" },
}, async ({ room, bob }) => {
  await room.configure({ password: "sesame" });
  await room.setAffiliation(bob.jid, "member");

  await expect(room.as(bob).join()).rejects.toBeStanzaError("not-authorized");
});

test("a members-only room tells a stranger that registration is required, and nothing else", {
  spec: "XEP-0045 §7.2.6",
  level: "MUST",
}, async ({ room, bob }) => {
  await room.send("for members");
  await room.configure({ membersOnly: true });

  expect(await bounceOf(bob, joinPresence(room.at(bob)))).toBeStanzaError("registration-required", "auth");
  await bob.none(presenceFrom(room.me), { via: room });
  await bob.none(messageWith(body("for members")), { via: room });
});

test("a banned user is forbidden to enter, from any resource", { spec: "XEP-0045 §7.2.7", level: "MUST" }, async ({
  room,
  bob,
}) => {
  await room.ban(bob.jid);

  await expect(room.as(bob).join()).rejects.toBeStanzaError("forbidden", "auth");
  await expect(room.as(await bob.login()).join({ nick: "robert" })).rejects.toBeStanzaError("forbidden");
});

test("a banned user gets the refusal, and nothing else of the room", {
  spec: "XEP-0045 §7.2.7",
  level: "MUST",
}, async ({ room, alice, bob }) => {
  await room.send("earlier");
  await room.ban(bob.jid);
  await room.settle();

  await bob.send(joinPresence(room.at(bob)));

  await alice.none(presenceFrom(room.at(bob)), { after: bob, via: room });
  const stanzas = await bob.all(filters.fromBare(room.address), { via: room });
  expect(stanzas.map(({ name, attrs }) => `${name} ${attrs.type}`)).toEqual(["presence error"]);
});

test("a nick that another user holds is a conflict, and stays theirs", {
  spec: "XEP-0045 §7.2.8",
  level: "MUST",
}, async ({ room, bob }) => {
  await expect(room.as(bob).join({ nick: "alice" })).rejects.toBeStanzaError("conflict", "cancel");

  await room.nobodyGets(xml("presence"));
  await room.send("still here");
  await bob.none(messageWith(body("still here")), { via: room });
});

const LIMIT = "muc#roomconfig_maxusers";

/** Gives the room the lowest limit that it offers, and fills it with sessions of one user. */
async function fill(room: HostedRoom, filler: Actor): Promise<void> {
  const offered = (await room.getConfig())
    .field(LIMIT)
    ?.options.map(({ value }) => Number(value))
    .filter((value) => value > 0);
  const maxUsers = offered?.length ? Math.min(...offered) : 2;
  await room.configure({ maxUsers });
  for (let count = 1; count < maxUsers; count++) await room.as(await filler.login()).join({ nick: `filler${count}` });
}

test("a full room is unavailable to a newcomer", {
  spec: "XEP-0045 §7.2.9",
  level: "SHOULD",
  requires: { roomConfig: LIMIT },
}, async ({ room, bob, carol }) => {
  await fill(room, bob);

  await expect(room.as(carol).join()).rejects.toBeStanzaError("service-unavailable");
});

for (const affiliation of ["admin", "owner"] as const) {
  test(`a full room still admits ${SOMEONE[affiliation]}`, {
    spec: "XEP-0045 §7.2.9",
    level: "MUST",
    requires: { roomConfig: LIMIT },
  }, async ({ room, bob, carol }) => {
    await fill(room, bob);
    await room.setAffiliation(carol.jid, affiliation);

    await room.as(carol).join({ nick: "carol" });

    await room.announces(carol, { affiliation });
  });
}

test("a room is not found until its creator has configured it", { spec: "XEP-0045 §7.2.10", level: "MUST" }, async ({
  vacant,
  alice,
  bob,
}) => {
  await alice.muc.join(vacant, { locked: true });

  await expect(bob.muc.join(vacant)).rejects.toBeStanzaError("item-not-found", "cancel");
});
