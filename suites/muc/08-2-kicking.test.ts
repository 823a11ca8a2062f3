import { expect } from "vitest";
import { readOccupant, readStatusCodes, xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { bounceOf, outcomeOf } from "./outcomes.ts";
import { SOMEONE } from "./standings.ts";
import { body, groupchat, mentionOf, messageWith } from "./stanzas.ts";

test("a kicked occupant and all the others get an unavailable presence with code 307", {
  spec: "XEP-0045 §8.2",
  level: "MUST",
  transports: "all",
}, async ({ room, bob }) => {
  await room.admit(bob, "member");

  await room.kick("bob");

  await room.announces(bob, { role: "none", affiliation: "member", code: 307 });
});

test("the presence of a kick has code 110 for the kicked occupant alone", {
  spec: "XEP-0045 §8.2",
  level: "SHOULD",
}, async ({ room, alice, bob }) => {
  await room.admit(bob);

  await room.kick("bob");

  expect(readStatusCodes(await room.presenceOf(bob, bob))).toContain(110);
  expect(readStatusCodes(await room.presenceOf(bob, alice))).toEqual([307]);
});

test("the reason and the actor of a kick, if shown, are the true ones", {
  spec: "XEP-0045 §8.2",
  level: "MAY",
}, async ({ room, bob }) => {
  await room.admit(bob);

  await room.kick("bob", { reason: "Manners" });

  const { reason = "Manners", actor: kicker } = readOccupant(await room.presenceOf(bob, bob)) ?? {};
  expect([reason, kicker?.nick ?? "alice"]).toEqual(["Manners", "alice"]);
});

test("a kicked user is out of the room, but may come back", { spec: "XEP-0045 §8.2", level: "MUST" }, async ({
  room,
  bob,
}) => {
  const visit = await room.admit(bob);
  await room.kick("bob");

  await room.send("hello");
  await bob.none(messageWith(body("hello")), { via: room });
  expect(await bounceOf(bob, groupchat(room.address, body("wait")))).toBeStanzaError();

  expect((await visit.rejoin()).self?.role).toBe("participant");
});

test("a kick in a semi-anonymous room does not show bystanders the kicked user's address", {
  spec: "XEP-0045 §7.2.4",
  level: "MUST",
}, async ({ room, bob, carol }) => {
  await room.admit(bob);
  await room.admit(carol);

  await room.kick("bob");

  await carol.none(mentionOf(bob), { via: room });
});

for (const [kicker, target] of [
  ["none", "member"],
  ["member", "admin"],
  ["member", "owner"],
  ["admin", "owner"],
] as const) {
  test(`a moderator who is ${SOMEONE[kicker]} is not allowed to kick ${SOMEONE[target]}`, {
    spec: "XEP-0045 §8.2",
    level: "MUST",
  }, async ({ room, bob, carol }) => {
    await room.admit(bob, kicker, "moderator");
    await room.admit(carol, target);

    await expect(room.as(bob).kick("carol")).rejects.toBeStanzaError("not-allowed");
    await room.nobodyGets(xml("presence"));
  });
}

test("a moderator who is no admin cannot kick another moderator", { spec: "XEP-0045 §5.1.3", level: "MUST" }, async ({
  room,
  bob,
  carol,
}) => {
  await room.admit(bob, "member", "moderator");
  await room.admit(carol, "moderator");

  expect(await outcomeOf(room.as(bob).kick("carol"))).toBe("refused");
  expect(await room.roleOf(carol)).toBe("moderator");
});

test("a kick by a participant is forbidden", { spec: "XEP-0045 §8", level: "MUST" }, async ({ room, bob, carol }) => {
  await room.admit(bob, "member");
  await room.admit(carol);

  await expect(room.as(bob).kick("carol")).rejects.toBeStanzaError("forbidden");
});

test("a kick of a nick that nobody holds removes nobody", { spec: "XEP-0045 §8.2", level: "MUST" }, async ({
  room,
  bob,
}) => {
  await room.admit(bob);

  await outcomeOf(room.kick("nobody"));

  await room.nobodyGets(xml("presence", { type: "unavailable" }));
});
