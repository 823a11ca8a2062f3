import { expect } from "vitest";
import { xml } from "../../src/extensions/index.ts";
import { test } from "./fixtures.ts";
import { bounceOf } from "./outcomes.ts";
import { joinPresence } from "./stanzas.ts";

for (const [kind, nick] of [
  ["a space", " "],
  ["several spaces", "   "],
  ["a no-break space", "\u00a0"],
] as const) {
  test(`nobody can enter under a nick that is only ${kind}`, { spec: "XEP-0045 §17.1", level: "MUST" }, async ({
    room,
    bob,
  }) => {
    expect(await bounceOf(bob, joinPresence(room.at(nick)), room)).toBeStanzaError();
    await room.nobodyGets(xml("presence"));
  });
}

test("an occupant cannot change to a nick that is only spaces", { spec: "XEP-0045 §17.1", level: "MUST" }, async ({
  room,
  bob,
}) => {
  await room.admit(bob);

  expect(await bounceOf(bob, xml("presence", { to: room.at("  ") }), room)).toBeStanzaError();
  await room.nobodyGets(xml("presence"));
});

test("a nick with a character that Resourceprep prohibits is refused", {
  spec: "XEP-0045 §17.1",
  level: "MUST",
}, async ({ room, bob }) => {
  expect(await bounceOf(bob, joinPresence(room.at("bob\ue000")), room)).toBeStanzaError();
  await room.nobodyGets(xml("presence"));
});

test("a nick that Resourceprep makes equal to an occupant's is a conflict", {
  spec: "XEP-0045 §17.1",
  level: "MUST",
}, async ({ room, bob }) => {
  // The soft hyphen maps to nothing.
  expect(await bounceOf(bob, joinPresence(room.at("ali\u00adce")), room)).toBeStanzaError([
    "conflict",
    "jid-malformed",
  ]);
});

test("a room's name is not case-sensitive", { spec: "XEP-0045 §17.1", level: "MUST" }, async ({ room, bob }) => {
  await bob.send(joinPresence(`${room.address.local?.toUpperCase()}@${room.address.domain}/bob`));

  await room.announces(bob, { affiliation: "none" }, { after: bob });
});
