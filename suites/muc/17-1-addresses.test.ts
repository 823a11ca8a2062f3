import { expect } from "vitest";
import { type Element, xml } from "xmpp-integration/client";
import type { Actor } from "xmpp-integration/vitest";
import { bounceOf } from "../kit/rooms/outcomes.ts";
import { joinPresence, statusCode, userX } from "../kit/rooms/stanzas.ts";
import { test } from "./fixtures.ts";
import type { HostedRoom } from "./hosted-room.ts";

/** Fails unless the room refuses a nick, or gives bob another in its place (§7.2.2 and §7.6). */
async function expectNotGiven(room: HostedRoom, bob: Actor, request: Element): Promise<void> {
  const answer = await bounceOf(bob, request, room);
  const renamed = await bob.all(xml("presence", { type: "available" }, userX(statusCode(210))), { via: room });
  if (renamed.some(({ attrs }) => /\/.*[\p{L}\p{N}]/u.test(attrs.from ?? "") && attrs.from !== request.attrs.to))
    return;

  expect(answer, "the answer to a nick that is not replaced").toBeStanzaError();
  await room.nobodyGets(xml("presence"));
}

for (const [kind, nick] of [
  ["a space", " "],
  ["several spaces", "   "],
  ["a no-break space", "\u00a0"],
] as const) {
  test(`nobody can enter under a nick that is only ${kind}`, { spec: "XEP-0045 §17.1", level: "MUST" }, async ({
    room,
    bob,
  }) => {
    await expectNotGiven(room, bob, joinPresence(room.at(nick)));
  });
}

test("an occupant cannot change to a nick that is only spaces", { spec: "XEP-0045 §17.1", level: "MUST" }, async ({
  room,
  alice,
  bob,
}) => {
  await room.admit(bob);

  await bob.send(xml("presence", { to: room.at("  ") }));

  // The room may refuse, choose another nick, or let bob keep his own.
  const shown = await alice.all(xml("presence", { type: "available" }), { after: bob, via: room });
  const blank = shown.filter(({ attrs }) => /^[^/]*\/\s*$/.test(attrs.from ?? ""));
  expect(blank.length, "the number of occupants whose nick is blank").toBe(0);
});

test("a nick with a character that Resourceprep prohibits is refused", {
  spec: "XEP-0045 §17.1",
  level: "MUST",
}, async ({ room, bob }) => {
  await expectNotGiven(room, bob, joinPresence(room.at("bob\ue000")));
});

test("nobody can enter under a nick that Resourceprep makes equal to an occupant's", {
  id: "a-nick-that-resourceprep-makes-equal-to-an-occupants-is-a-conflict",
  spec: "XEP-0045 §17.1",
  level: "MUST",
}, async ({ room, bob }) => {
  // The soft hyphen maps to nothing.
  await expectNotGiven(room, bob, joinPresence(room.at("ali\u00adce")));
});

test("a room's name is not case-sensitive", { spec: "XEP-0045 §17.1", level: "MUST" }, async ({ room, bob }) => {
  await bob.send(joinPresence(`${room.address.local?.toUpperCase()}@${room.address.domain}/bob`));

  await room.announces(bob, { affiliation: "none" }, { after: bob });
});
