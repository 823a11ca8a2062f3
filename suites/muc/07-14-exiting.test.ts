import { expect } from "vitest";
import { readOccupant, readStatusCodes, xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { bounceOf } from "./outcomes.ts";
import { body, deliveryError, groupchat, groupchatWith, messageWith, status, userX } from "./stanzas.ts";

test("an occupant who leaves is told so with code 110, and the others without", {
  spec: "XEP-0045 §7.14",
  level: "MUST",
  transports: "all",
}, async ({ room, alice, bob }) => {
  await room.admit(bob, "member");

  await bob.send(xml("presence", { to: room.at(bob), type: "unavailable" }));

  await room.announces(bob, { role: "none", affiliation: "member", code: 110 }, { to: [bob] });
  const seen = await room.presenceOf(bob, alice);
  expect(seen).toMatchXml(
    xml("presence", { type: "unavailable" }, userX(xml("item", { role: "none", affiliation: "member" }))),
  );
  expect(readStatusCodes(seen)).toEqual([]);
});

test("the others see the status with which an occupant leaves", { spec: "XEP-0045 §7.14", level: "SHOULD" }, async ({
  room,
  alice,
  bob,
}) => {
  await (await room.admit(bob)).leave({ status: "Good night" });

  expect(readOccupant(await room.presenceOf(bob, alice))?.status).toBe("Good night");
});

test("someone who has left neither hears the room nor speaks in it", { spec: "XEP-0045 §7.14", level: "MUST" }, async ({
  room,
  alice,
  bob,
}) => {
  await (await room.admit(bob)).leave();

  await room.send("hello");
  await bob.send(groupchat(room.address, body("hello again")));

  await bob.none(groupchatWith(xml("body")), { via: room });
  await alice.none(messageWith(body("hello again")), { via: room });
});

test("an occupant who goes unavailable to everyone leaves the room", { spec: "XEP-0045 §7.14", level: "MUST" }, async ({
  room,
  alice,
  bob,
}) => {
  await room.admit(bob);

  await bob.send(xml("presence", { type: "unavailable" }));

  await room.announces(bob, { role: "none" }, { to: [alice], after: bob });
});

test("an occupant whose connection breaks leaves the room", { spec: "XEP-0045 §7.14", level: "MUST" }, async ({
  room,
  alice,
  bob,
}) => {
  await room.admit(bob);

  bob.destroy();

  await alice.next(xml("presence", { from: room.at(bob), type: "unavailable" }, userX(xml("item", { role: "none" }))));
});

test("a temporary room lives on while anyone is in it", {
  spec: "XEP-0045 §7.14",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_persistentroom" },
}, async ({ room, bob }) => {
  await room.configure({ persistent: false });
  const visit = await room.admit(bob);

  await room.leave();

  await visit.send("still here");
  expect((await room.rejoin()).created, "created anew").toBe(false);
});

test("a temporary room ends with its last occupant", {
  spec: "XEP-0045 §7.14",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_persistentroom" },
}, async ({ room, bob }) => {
  await room.configure({ persistent: false });

  await room.leave();

  await bob.afterEndOf(room);
  await expect(bob.disco.info(room.address)).rejects.toBeStanzaError(["item-not-found", "gone"]);
});

test("a persistent room keeps its owner, lists, settings and subject while it is empty", {
  spec: "XEP-0045 §10",
  level: "MUST",
  requires: { roomConfig: "muc#roomconfig_persistentroom" },
}, async ({ room, bob }) => {
  await room.configure({ persistent: true, name: "Den" });
  await room.setAffiliation(bob.jid, "member");
  await room.setSubject("Tea");
  await room.leave();

  const visit = await room.as(bob).join();

  expect([visit.created, visit.self?.affiliation, visit.subject]).toEqual([false, "member", "Tea"]);
  expect((await room.getConfig()).value("muc#roomconfig_roomname")).toBe("Den");
  await room.destroy();
});

for (const condition of [
  "gone",
  "item-not-found",
  "recipient-unavailable",
  "redirect",
  "remote-server-not-found",
  "remote-server-timeout",
]) {
  test(`an occupant whose messages bounce with ${condition} is removed`, {
    spec: "XEP-0045 §18.1.2",
    level: "SHOULD",
  }, async ({ room, alice, bob }) => {
    await room.admit(bob);

    await bob.send(deliveryError("message", room.me, condition));

    await room.announces(bob, { role: "none" }, { to: [alice], after: bob });
  });
}

for (const [name, to] of [
  ["presence", "an occupant"],
  ["message", "the room"],
] as const) {
  test(`an occupant who bounces a ${name} from ${to} is removed`, {
    spec: "XEP-0045 §18.1.2",
    level: "SHOULD",
  }, async ({ room, alice, bob }) => {
    await room.admit(bob);

    await bob.send(deliveryError(name, name === "presence" ? room.me : room.address, "recipient-unavailable"));

    await room.announces(bob, { role: "none" }, { to: [alice], after: bob });
  });
}

test("code 333 on a removal for an error reaches the others as well as the occupant", {
  spec: "XEP-0045 §11.1",
  level: "MAY",
}, async ({ room, alice, bob }) => {
  await room.admit(bob);

  await bob.send(deliveryError("message", room.me, "recipient-unavailable"));

  const marked = xml("presence", { from: room.at(bob) }, userX(status(333)));
  const own = await bob.all(marked, { via: room });
  expect((await alice.all(marked, { via: room })).length, "presences with code 333").toBe(own.length);
});

test("an error from a non-occupant removes nobody, and is not answered", {
  spec: "XEP-0045 §17.3",
  level: "MUST",
}, async ({ room, bob }) => {
  for (const name of ["message", "presence"] as const) {
    expect(await bounceOf(bob, deliveryError(name, room.me, "gone"))).not.toBeStanzaError();
  }

  await room.nobodyGets(xml("presence"));
});
