import { expect } from "vitest";
import { type Element, type Room, type StanzaError, submitForm, xml } from "../../src/extensions/index.ts";
import type { Actor } from "../../src/vitest/index.ts";
import { test } from "./fixtures.ts";
import { NS_CUSTOM, NS_MUC, NS_REGISTER } from "./namespaces.ts";
import { bounceOf, outcomeOf } from "./outcomes.ts";

const requires = { room: NS_REGISTER };

/** Asks a room to reserve a nick. */
async function reserve(actor: Actor, room: Room, nick: string): Promise<Element> {
  const form = submitForm(`${NS_MUC}#register`, { "muc#register_roomnick": nick });
  return actor.registration.submit(form, { to: room.address });
}

test("a room that does not exist is not found by someone who would register", {
  spec: "XEP-0045 §7.10",
  level: "MUST",
}, async ({ vacant, alice }) => {
  await expect(alice.registration.get({ to: vacant })).rejects.toBeStanzaError("item-not-found");
});

test("a stranger who asks to register gets a form, or is told that it is not allowed or not supported", {
  spec: "XEP-0045 §7.10",
  level: "MUST",
}, async ({ room, bob }) => {
  const answer = await bob.registration.get({ to: room.address }).catch((error: StanzaError) => error);

  if (answer instanceof Error) expect(answer).toBeStanzaError(["not-allowed", "service-unavailable"]);
  else expect(answer.form?.type).toBe("form");
});

test("an outcast cannot register", { spec: "XEP-0045 §5.2.1", level: "MUST" }, async ({ room, bob, unique }) => {
  await room.ban(bob.jid);

  expect(await outcomeOf(reserve(bob, room, unique("robert")))).toBe("refused");
  expect(await room.affiliationOf(bob)).toBe("outcast");
});

test("a member with no nick yet gets the registration form", {
  spec: "XEP-0045 §7.10",
  level: "MUST",
  requires,
}, async ({ room, bob }) => {
  await room.setAffiliation(bob.jid, "member");

  const { form, registered } = await bob.registration.get({ to: room.address });

  expect(form?.type).toBe("form");
  expect(form?.fields.map((field) => field.name)).toContain("muc#register_roomnick");
  expect(registered, "registered").toBe(false);
});

test("a user who has registered is told so", { spec: "XEP-0045 §7.10", level: "MUST", requires }, async ({
  room,
  bob,
  unique,
}) => {
  await room.setAffiliation(bob.jid, "member");
  await reserve(bob, room, unique("robert"));

  const { stanza } = await bob.registration.get({ to: room.address });

  expect(stanza).toMatchXml(xml("iq", {}, xml("query", { xmlns: NS_REGISTER }, xml("registered"))));
});

test("a user who has registered is told under which nick", {
  spec: "XEP-0045 §7.10",
  level: "SHOULD",
  requires,
}, async ({ room, bob, unique }) => {
  const nick = unique("robert");
  await room.setAffiliation(bob.jid, "member");
  await reserve(bob, room, nick);

  expect((await bob.registration.get({ to: room.address })).fields.username).toBe(nick);
});

test("registering a nick that another user has reserved is a conflict", {
  spec: "XEP-0045 §7.10",
  level: "MUST",
  requires,
}, async ({ room, alice, bob, unique }) => {
  const nick = unique("robert");
  await room.setAffiliation(bob.jid, "member");
  await reserve(alice, room, nick);

  await expect(reserve(bob, room, nick)).rejects.toBeStanzaError("conflict");
});

for (const [flaw, payload] of [
  ["no form", undefined],
  ["a form of another kind", submitForm(NS_CUSTOM, { colour: "red" })],
  ["a form that lacks the nick", submitForm(`${NS_MUC}#register`)],
] as const) {
  test(`a registration with ${flaw} is a bad request`, { spec: "XEP-0045 §7.10", level: "MUST", requires }, async ({
    room,
    alice,
  }) => {
    const request = xml(
      "iq",
      { type: "set", to: room.address, id: "register" },
      xml("query", { xmlns: NS_REGISTER }, payload),
    );

    expect(await bounceOf(alice, request)).toBeStanzaError("bad-request");
  });
}

test("registering does not lower an affiliation", { spec: "XEP-0045 §7.10", level: "MUST", requires }, async ({
  room,
  bob,
  unique,
}) => {
  await room.admit(bob, "admin");

  await reserve(bob, room, unique("robert"));

  expect(await room.affiliationOf(bob)).toBe("admin");
});

test("a reserved nick is a conflict for another user who enters, but not for its holder", {
  spec: "XEP-0045 §7.12",
  level: "MUST",
  requires,
}, async ({ room, bob, carol, unique }) => {
  const nick = unique("robert");
  await room.setAffiliation(bob.jid, "member");
  await reserve(bob, room, nick);

  await expect(room.as(carol).join({ nick })).rejects.toBeStanzaError("conflict");
  expect((await room.as(bob).join({ nick })).nick).toBe(nick);
});

test("a change to a nick that another user has reserved is a conflict", {
  spec: "XEP-0045 §7.6",
  level: "MUST",
  requires,
}, async ({ room, bob, unique }) => {
  const nick = unique("robert");
  await room.setAffiliation(bob.jid, "member");
  await reserve(bob, room, nick);

  await expect(room.changeNick(nick)).rejects.toBeStanzaError("conflict");
});

test("a user with a reserved nick may enter under another", {
  spec: "XEP-0045 §7.12",
  level: "SHOULD",
  requires,
}, async ({ room, bob, unique }) => {
  await room.setAffiliation(bob.jid, "member");
  await reserve(bob, room, unique("robert"));

  expect((await room.as(bob).join({ nick: "bob" })).nick).toBe("bob");
});

test("a ban frees the nick that the user had reserved", { spec: "XEP-0045 §9.1", level: "MUST", requires }, async ({
  room,
  bob,
  carol,
  unique,
}) => {
  const nick = unique("robert");
  await room.setAffiliation(bob.jid, "member");
  await reserve(bob, room, nick);

  await room.ban(bob.jid);

  expect((await room.as(carol).join({ nick })).nick).toBe(nick);
});

/** The nicks that a room has reserved for a user; nothing if it says that it cannot tell. */
async function reservedNicks(actor: Actor, room: Room): Promise<(string | undefined)[] | undefined> {
  try {
    const { identities } = await actor.disco.info(room.address, { node: "x-roomuser-item" });
    return identities.map((identity) => identity.name);
  } catch (error) {
    expect(error).toBeStanzaError("feature-not-implemented");
    return undefined;
  }
}

test("a room tells a user their reserved nick, or says that it cannot", {
  spec: "XEP-0045 §7.12",
  level: "MUST",
  requires,
}, async ({ room, bob, unique }) => {
  const nick = unique("robert");
  await room.setAffiliation(bob.jid, "member");
  await reserve(bob, room, nick);

  expect((await reservedNicks(bob, room)) ?? [nick]).toEqual([nick]);
});

test("a room tells a user with no reserved nick of none, or says that it cannot", {
  spec: "XEP-0045 §7.12",
  level: "MUST",
}, async ({ room, bob }) => {
  expect((await reservedNicks(bob, room)) ?? []).toEqual([]);
});
